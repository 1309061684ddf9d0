package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.OpenMode;

/** {@code dd}: opens and positions the two files, for a {@link BlockCopy} between them. */
final class Dd extends Command {
  Dd() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    DdOperands operands = DdOperands.parse(call.args().operands());
    String input = operands.input();
    String output = operands.output();
    int in = input == null ? 0 : open(call, input, OpenMode.READ);
    int out = output == null ? 1 : openOutput(call, operands, output);
    if (operands.seekBytes() > 0 && !call.process().fds().isNullDevice(out)) {
      call.process().fds().seek(out, call.process().fds().position(out) + operands.seekBytes());
    }
    new BlockCopy(call, operands, in, out).run();
    return call.status();
  }

  private static int openOutput(Invocation call, DdOperands operands, String path) {
    Stat existing = call.files().statOrNull(path);
    if (existing == null && operands.has("conv=nocreat")) {
      throw cannotOpen(path, Errno.ENOENT.exception());
    }
    if (operands.has("conv=excl")) {
      return open(call, path, OpenMode.CREATE_NEW);
    }
    if (existing != null && !existing.isRegular()) {
      return open(call, path, OpenMode.APPEND);
    }
    int fd = open(call, path, operands.has("oflag=append") ? OpenMode.APPEND : OpenMode.READ_WRITE);
    if (!operands.has("conv=notrunc")) {
      Node file = call.files().stat(path).node();
      file.setContent(file.content().resize(operands.seekBytes()));
    }
    return fd;
  }

  private static int open(Invocation call, String path, OpenMode mode) {
    try {
      return call.process().fds().open(path, mode);
    } catch (OsException e) {
      throw cannotOpen(path, e);
    }
  }

  private static CommandFailure cannotOpen(String path, OsException cause) {
    return new CommandFailure("failed to open " + quote(path) + ": " + cause.reason());
  }
}
