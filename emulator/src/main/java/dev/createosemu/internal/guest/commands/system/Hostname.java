package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.os.Machine;
import java.util.List;
import java.util.regex.Pattern;

final class Hostname extends Command {
  private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,63}");

  Hostname() {
    super(Options.of("f|fqdn|long i|ip-address I|all-ip-addresses s|short"));
  }

  @Override
  protected int run(Invocation call) {
    Machine machine = call.process().machine();
    List<String> operands = call.args().operands(0, 1);
    if (operands.isEmpty()) {
      call.out()
          .println(
              switch (call.args().lastOf("f", "i", "I", "s")) {
                case "i" -> machine.hypervisor().address();
                case "I" -> machine.hypervisor().address() + " ";
                case "s" -> machine.hostname().split("\\.", 2)[0];
                default -> machine.hostname();
              });
    } else if (!VALID.matcher(operands.get(0)).matches()) {
      throw new CommandFailure("the specified hostname is invalid");
    } else if (!call.process().identity().isRoot()) {
      throw new CommandFailure("you must be root to change the host name");
    } else {
      machine.setHostname(operands.get(0));
    }
    return 0;
  }
}
