package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.text.Bytes;

final class Rev extends Command {
  Rev() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    var lines = new Lines(call.process(), '\n');
    boolean utf8 = Characters.areUtf8(call.process().environment());
    call.forEachInput(
        call.args().operands(),
        "cannot open %s",
        (file, input) ->
            lines.forEach(
                input, line -> call.out().print(lines.asRead(reverse(line, utf8), input))));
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
