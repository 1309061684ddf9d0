package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.os.Machine;
import java.util.List;
import java.util.StringJoiner;

final class Uname extends Command {
  static final String ARCHITECTURE = "x86_64";

  Uname() {
    super(
        Options.of(
            "a|all i|hardware-platform m|machine n|nodename o|operating-system p|processor"
                + " r|kernel-release s|kernel-name v|kernel-version"));
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    Machine machine = call.process().machine();
    var line = new StringJoiner(" ").setEmptyValue("Linux");
    for (String option : List.of("s", "n", "r", "v", "m", "p", "i", "o")) {
      if (call.args().has("a") || call.args().has(option)) {
        line.add(
            switch (option) {
              case "s" -> "Linux";
              case "n" -> machine.hostname();
              case "r" -> machine.kernelRelease();
              case "v" -> "#1 SMP";
              case "o" -> "GNU/Linux";
              default -> ARCHITECTURE;
            });
      }
    }
    call.out().println(line.toString());
    return 0;
  }
}
