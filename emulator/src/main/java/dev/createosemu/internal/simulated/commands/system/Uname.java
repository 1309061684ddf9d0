package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Kernel;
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
    Kernel kernel = call.process().kernel();
    var line = new StringJoiner(" ").setEmptyValue("Linux");
    for (String option : List.of("s", "n", "r", "v", "m", "p", "i", "o")) {
      if (call.args().has("a") || call.args().has(option)) {
        line.add(
            switch (option) {
              case "s" -> "Linux";
              case "n" -> kernel.hostname();
              case "r" -> kernel.kernelRelease();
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
