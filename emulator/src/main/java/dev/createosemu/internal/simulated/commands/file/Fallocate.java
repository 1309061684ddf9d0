package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Node;

final class Fallocate extends Command {
  Fallocate() {
    super(Options.of("l|length= x|posix"));
  }

  @Override
  protected int run(Invocation call) {
    String path = call.args().operands(1, 1).get(0);
    String lengthText = call.args().value("l");
    if (lengthText == null) {
      throw new CommandFailure("no length argument specified");
    }
    long length = Quantities.size(lengthText);
    if (length == 0) {
      throw new CommandFailure("invalid length value specified");
    }
    call.attempt(
        "cannot open " + path,
        () -> {
          Node file = Operands.writable(call, path);
          call.attempt("fallocate failed", () -> file.setContent(allocate(file.content(), length)));
        });
    return call.status();
  }

  /** Zeros written past the end and cut off again leave the holes counted as disk space. */
  private static Content allocate(Content content, long length) {
    return content.writeZeros(content.size(), length).resize(Math.max(content.size(), length));
  }
}
