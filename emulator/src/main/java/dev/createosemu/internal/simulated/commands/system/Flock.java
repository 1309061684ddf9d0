package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.time.Duration;
import java.util.List;

final class Flock extends Command {
  private static final int BAD_USAGE = 64;
  private static final int BAD_DESCRIPTOR = 65;
  private static final int CANNOT_OPEN = 66;
  private static final int CANNOT_RUN = 69;

  /** The command inherits the locked file, under the first free number from here. */
  private static final int FIRST_SPARE_FD = 3;

  Flock() {
    super(
        Options.of(
                "E|conflict-exit-code= n|nb|nonblock o|close s|shared u|unlock w|wait|timeout="
                    + " x|e|exclusive")
            .beforeOperands(),
        BAD_USAGE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands(1);
    List<String> command = operands.subList(1, operands.size());
    int fd = command.isEmpty() ? descriptor(call, operands.get(0)) : open(call, operands.get(0));
    if (!lock(call, fd)) {
      return (int) call.args().count("E", 1);
    }
    return command.isEmpty() ? 0 : runHolding(call, fd, command);
  }

  private static int descriptor(Invocation call, String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new CommandFailure("bad file descriptor: '" + text + "'");
    }
    int fd = Integer.parseInt(text);
    if (!call.process().fds().isOpen(fd)) {
      throw new CommandFailure(BAD_DESCRIPTOR, text + ": " + Errno.EBADF.description());
    }
    return fd;
  }

  private static int open(Invocation call, String path) {
    try {
      call.files().createIfMissing(path, 0666);
      return call.process().fds().open(path, OpenMode.READ);
    } catch (OsException e) {
      throw new CommandFailure(CANNOT_OPEN, "cannot open lock file " + path + ": " + e.reason());
    }
  }

  private static boolean lock(Invocation call, int fd) {
    Descriptors fds = call.process().fds();
    if (!fds.isSeekable(fd)) {
      throw CommandFailure.unsupported("locking a pipe or a device");
    }
    String kind = call.args().lastOf("s", "u", "x");
    fds.unlock(fd);
    Duration patience =
        Quantities.duration(call.args().has("n") ? "0" : call.args().value("w", "inf"));
    return kind.equals("u") || fds.lock(fd, !kind.equals("s"), patience);
  }

  private static int runHolding(Invocation call, int fd, List<String> words) {
    boolean script = words.size() == 2 && List.of("-c", "--command").contains(words.get(0));
    String shell = call.process().environment().getOrDefault("SHELL", "/bin/sh");
    List<String> command = script ? List.of(shell, "-c", words.get(1)) : words;
    Launch launch = Launch.of(command);
    if (!call.args().has("o")) {
      int spare = FIRST_SPARE_FD;
      while (call.process().fds().isOpen(spare)) {
        spare++;
      }
      launch.redirect(spare, fd);
    }
    try {
      return call.process().run(launch).code();
    } catch (OsException e) {
      throw new CommandFailure(
          CANNOT_RUN, "failed to execute " + command.get(0) + ": " + e.reason());
    }
  }
}
