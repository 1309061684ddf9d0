package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.WriteException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Info-ZIP's {@code zip}, to make an archive or add to one. */
public final class Zip extends Command {
  private static final Options FLAGS =
      Options.of(
          "0 1 2 3 4 5 6 7 8 9 D|no-dir-entries j|junk-paths q|quiet r|recurse-paths x|exclude="
              + " X|no-extra y|symlinks");
  private static final int BAD_ARCHIVE = 3;
  private static final int NOTHING_TO_DO = 12;
  private static final int CANNOT_WRITE = 15;
  private static final int BAD_USAGE = 16;

  private final Map<String, TreeWalker.Visit> members = new LinkedHashMap<>();

  public Zip() {
    super(FLAGS.unparsed(), BAD_USAGE);
  }

  @Override
  protected int run(Invocation call) {
    NameLists lists = NameLists.parse(call, FLAGS);
    Arguments args = lists.args();
    List<String> operands = args.operands(1);
    if (operands.contains("-")) {
      throw CommandFailure.unsupported("'-' for a standard stream");
    }
    String path = operands.get(0) + (Paths.name(operands.get(0)).contains(".") ? "" : ".zip");
    Stat existing = call.files().statOrNull(path);
    operands.stream().skip(1).forEach(operand -> collect(call, lists, operand));
    members.values().removeIf(file -> existing != null && existing.isSameFile(file.stat()));
    if (members.isEmpty()) {
      return fail(call, NOTHING_TO_DO, "Nothing to do! (" + path + ")");
    }
    try {
      new ZipWriter(call, args).write(path, members);
      return call.status();
    } catch (IOException e) {
      return fail(call, BAD_ARCHIVE, "Zip file structure invalid (" + path + ")");
    } catch (OsException | WriteException e) {
      call.out().print("zip I/O error: " + e.getMessage());
      return fail(call, CANNOT_WRITE, "Could not create output file (" + path + ")");
    }
  }

  private void collect(Invocation call, NameLists lists, String start) {
    Arguments args = lists.args();
    if (call.files().lstatOrNull(start) == null) {
      if (!args.has("q")) {
        call.out().println("\tzip warning: name not matched: " + start);
      }
      return;
    }
    TreeWalker.walk(
        call,
        start,
        args.has("y") ? TreeWalker.Follow.NEVER : TreeWalker.Follow.ALWAYS,
        file -> {
          String name =
              String.join("/", Paths.split(file.path()).stream().dropWhile("."::equals).toList());
          if (!name.isEmpty() && isStored(args, file.stat())) {
            add(lists, file.stat().isDirectory() ? name + "/" : name, file);
          }
          return args.has("r");
        });
  }

  private static boolean isStored(Arguments args, Stat stat) {
    return switch (stat.type()) {
      case REGULAR -> true;
      case DIRECTORY -> !args.has("D") && !args.has("j");
      case SYMLINK -> args.has("y");
      case FIFO, DEVICE -> false;
    };
  }

  private void add(NameLists lists, String name, TreeWalker.Visit file) {
    if (!lists.excluded().matches(name)) {
      TreeWalker.Visit rival = members.put(lists.args().has("j") ? Paths.name(name) : name, file);
      if (rival != null && !rival.stat().isSameFile(file.stat())) {
        throw new CommandFailure("cannot repeat names in zip file: " + Paths.name(name));
      }
    }
  }

  private static int fail(Invocation call, int code, String message) {
    call.out().println("\nzip error: " + message);
    return code;
  }
}
