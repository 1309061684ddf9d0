package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Readings of a command line that several file tools share. */
final class Operands {
  private Operands() {}

  /** One source, and the full name that it is to get. */
  record Transfer(String source, String target) {}

  /** Examines the file that a {@code --reference} option names. */
  static Stat reference(Invocation call, String path) {
    return CommandFailure.onOsError(
        "failed to get attributes of " + quote(path), () -> call.files().stat(path));
  }

  /** Returns a file whose bytes may be changed, making it if need be. */
  static Node writable(Invocation call, String path) {
    Descriptors fds = call.process().fds();
    fds.close(fds.open(path, OpenMode.READ_WRITE));
    return call.files().stat(path).node();
  }

  /** Returns what ends each line of output, by the option -z. */
  static String terminator(Invocation call) {
    return call.args().has("z") ? "\0" : "\n";
  }

  /** Reads {@code SOURCE DEST}, {@code SOURCE... DIRECTORY} and the options -t and -T. */
  static List<Transfer> transfers(Invocation call) {
    return transfers(call, call.files()::isDirectory, Paths::name);
  }

  static List<Transfer> transfers(
      Invocation call, Predicate<String> isDirectory, UnaryOperator<String> nameInDirectory) {
    List<String> sources = new ArrayList<>(call.args().operands());
    String directory = call.args().value("t");
    if (sources.isEmpty()) {
      throw new CommandFailure("missing file operand");
    }
    if (directory == null && sources.size() == 1) {
      throw new CommandFailure("missing destination file operand after " + quote(sources.get(0)));
    }
    String target = directory == null ? sources.remove(sources.size() - 1) : directory;
    if (call.args().has("T")) {
      return List.of(new Transfer(call.args().operands(2, 2).get(0), target));
    }
    if (isDirectory.test(target)) {
      return sources.stream()
          .map(source -> new Transfer(source, Paths.join(target, nameInDirectory.apply(source))))
          .toList();
    }
    if (directory == null && sources.size() == 1) {
      return List.of(new Transfer(sources.get(0), target));
    }
    Errno reason = call.files().statOrNull(target) == null ? Errno.ENOENT : Errno.ENOTDIR;
    throw new CommandFailure(
        (directory == null ? "target " : "target directory ")
            + quote(target)
            + ": "
            + reason.description());
  }
}
