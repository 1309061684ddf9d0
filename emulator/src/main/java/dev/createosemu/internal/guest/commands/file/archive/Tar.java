package dev.createosemu.internal.guest.commands.file.archive;

import dev.createosemu.internal.guest.commands.Arguments;
import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.os.Descriptors;
import dev.createosemu.internal.guest.os.OpenMode;
import dev.createosemu.internal.guest.os.WriteException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** GNU's {@code tar}, to create, extract and list. */
public final class Tar extends Command {
  static final int FAILURE = 2;
  static final Options FLAGS =
      Options.of(
          "a|auto-compress c|create C|directory= f|file= h|dereference k|keep-old-files m|touch"
              + " o|no-same-owner O|to-stdout p|preserve-permissions|same-permissions"
              + " P|absolute-names t|list T|files-from= v|verbose x|extract|get X|exclude-from="
              + " z|gzip|gunzip exclude= exclude-vcs group= mtime= no-recursion"
              + " no-same-permissions null numeric-owner overwrite owner= same-owner"
              + " skip-old-files warning= sort= strip-components|strip= wildcards");

  public Tar() {
    super(FLAGS.unparsed());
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
    var selection = new TarSelection(call, args, words);
    try {
      if (args.has("c")) {
        new TarWriter(call, args).write(selection);
      } else {
        new TarReader(call, args, selection).read();
      }
    } catch (WriteException e) {
      throw fatal(call, args.value("f", "-") + ": Cannot write: " + e.reason());
    }
    if (call.status() != 0) {
      throw new CommandFailure("Exiting with failure status due to previous errors");
    }
    return 0;
  }

  @Override
  protected int failureCode() {
    return FAILURE;
  }

  static CommandFailure fatal(Invocation call, String message) {
    call.warn(message);
    return new CommandFailure("Error is not recoverable: exiting now");
  }

  /** Opens the archive, which is a standard stream unless -f names a file. */
  static int openArchive(Invocation call, Arguments args, OpenMode mode) {
    String path = args.value("f", "-");
    Descriptors fds = call.process().fds();
    try {
      int fd =
          path.equals("-") ? fds.duplicate(mode == OpenMode.READ ? 0 : 1) : fds.open(path, mode);
      if (fds.terminal(fd) != null) {
        throw fatal(call, "Refusing to use a terminal for archive contents (missing -f option?)");
      }
      return fd;
    } catch (OsException e) {
      throw fatal(call, path + ": Cannot open: " + e.reason());
    }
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
      if ("CfTX".indexOf(letters.charAt(i)) >= 0 && rest.hasNext()) {
        result.add(rest.next());
      }
    }
    rest.forEachRemaining(result::add);
    return result;
  }
}
