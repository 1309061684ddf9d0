package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.commands.regex.Characters;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.os.Input;

final class Rev extends Command {
  Rev() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    var lines = new Lines(call.process(), '\n');
    boolean utf8 = Characters.areUtf8(call.process().environment());
    for (String file : Operands.orStdin(call.args().operands())) {
      call.attempt(
          "cannot open " + file,
          () -> {
            try (Input input = call.open(file)) {
              lines.forEach(
                  input, line -> call.out().print(lines.asRead(reverse(line, utf8), input)));
            }
          });
    }
    return call.status();
  }

  private static String reverse(String line, boolean utf8) {
    if (utf8) {
      return Bytes.fromText(new StringBuilder(Bytes.toText(line)).reverse().toString());
    }
    if (line.chars().anyMatch(c -> c >= 0x80)) {
      throw CommandFailure.unsupported("text outside ASCII without a UTF-8 locale");
    }
    return new StringBuilder(line).reverse().toString();
  }
}
