package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;

final class Cat extends Command {
  Cat() {
    super(Options.of("u"));
  }

  @Override
  protected int run(Invocation call) {
    call.forEachInput(call.args().operands(), (name, input) -> input.copyTo(call.out()));
    return call.status();
  }
}
