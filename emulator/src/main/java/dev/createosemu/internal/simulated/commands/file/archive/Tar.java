package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.WriteException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** GNU's {@code tar}, to create, extract and list. */
public final class Tar extends Command {
  static final int FAILURE = 2;
  static final Options FLAGS =
      Options.of(
          "a|auto-compress c|create C|directory= f|file= h|dereference H|format="
              + " I|use-compress-program= k|keep-old-files m|touch"
              + " o|no-same-owner O|to-stdout p|preserve-permissions|same-permissions"
              + " P|absolute-names t|list T|files-from= v|verbose x|extract|get X|exclude-from="
              + " z|gzip|gunzip clamp-mtime exclude= exclude-vcs group= mode= mtime="
              + " no-same-permissions null numeric-owner overwrite owner= same-owner"
              + " skip-old-files warning= sort= strip-components|strip= "
              + TarMatching.OPTIONS);

  public Tar() {
    super(FLAGS.unparsed(), FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> words = withDashes(call.args().operands());
    Arguments args = FLAGS.parse(words);
    long modes = Stream.of("c", "t", "x").filter(args::has).count();
    if (modes != 1) {
      throw new CommandFailure(
          "You "
              + (modes == 0 ? "must specify one" : "may not specify more than one")
              + " of the '-Acdtrux', '--delete' or '--test-label' options");
    }
    if (args.has("I") && args.has("z")) {
      throw new CommandFailure("Conflicting compression options");
    }
    var selection = new TarSelection(call, args, words);
    boolean complete = true;
    try {
      if (args.has("c")) {
        complete = new TarWriter(call, args).write(selection);
      } else {
        new TarReader(call, args, selection).read();
      }
    } catch (WriteException e) {
      throw fatal(call, args.value("f", "-") + ": Cannot write: " + e.reason());
    }
    if (call.status() != 0) {
      throw new CommandFailure("Exiting with failure status due to previous errors");
    }
    return complete ? 0 : 1;
  }

  static CommandFailure fatal(Invocation call, String message) {
    call.warn(message);
    return new CommandFailure("Error is not recoverable: exiting now");
  }

  static void enter(Invocation call, String directory) {
    try {
      call.process().changeDirectory(directory);
    } catch (OsException e) {
      throw fatal(call, directory + ": Cannot open: " + e.reason());
    }
  }

  /**
   * Turns the old style, as in {@code tar czf a.tgz}, into options that have their values by them.
   */
  private static List<String> withDashes(List<String> words) {
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      return words;
    }
    Iterator<String> rest = words.iterator();
    String letters = rest.next();
    List<String> result = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      result.add("-" + letters.charAt(i));
      if ("CfHITX".indexOf(letters.charAt(i)) >= 0 && rest.hasNext()) {
        result.add(rest.next());
      }
    }
    rest.forEachRemaining(result::add);
    return result;
  }
}
