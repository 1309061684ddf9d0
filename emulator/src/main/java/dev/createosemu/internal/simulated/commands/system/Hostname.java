package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Kernel;
import java.util.List;
import java.util.regex.Pattern;

final class Hostname extends Command {
  private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,63}");

  Hostname() {
    super(Options.of("f|fqdn|long i|ip-address I|all-ip-addresses s|short"));
  }

  @Override
  protected int run(Invocation call) {
    Kernel kernel = call.process().kernel();
    List<String> operands = call.args().operands(0, 1);
    if (operands.isEmpty()) {
      call.out()
          .println(
              switch (call.args().lastOf("f", "i", "I", "s")) {
                case "i" -> kernel.hypervisor().address();
                case "I" -> kernel.hypervisor().address() + " ";
                case "s" -> kernel.hostname().split("\\.", 2)[0];
                default -> kernel.hostname();
              });
    } else if (!VALID.matcher(operands.get(0)).matches()) {
      throw new CommandFailure("the specified hostname is invalid");
    } else if (!call.process().identity().isRoot()) {
      throw new CommandFailure("you must be root to change the host name");
    } else {
      kernel.setHostname(operands.get(0));
    }
    return 0;
  }
}
