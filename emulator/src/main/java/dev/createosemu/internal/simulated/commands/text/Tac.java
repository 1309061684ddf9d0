package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;

final class Tac extends Command {
  Tac() {
    super(Options.of("b|before s|separator="));
  }

  @Override
  protected int run(Invocation call) {
    String given = call.args().value("s", "\n");
    String separator = given.isEmpty() ? "\0" : given;
    call.forEachInput(
        call.args().operands(),
        "failed to open '%s' for reading",
        (file, input) ->
            call.attempt(file + ": read error", () -> reverse(call, input.readAll(), separator)));
    return call.status();
  }

  private static void reverse(Invocation call, String text, String separator) {
    int offset = call.args().has("b") ? 0 : separator.length();
    int end = text.length();
    for (int found = text.lastIndexOf(separator);
        found >= 0;
        found = text.lastIndexOf(separator, found - separator.length())) {
      call.process().step();
      call.out().print(text.substring(found + offset, end));
      end = found + offset;
    }
    call.out().print(text.substring(0, end));
  }
}
