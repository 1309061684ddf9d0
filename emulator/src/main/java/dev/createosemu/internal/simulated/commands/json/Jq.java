package dev.createosemu.internal.simulated.commands.json;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;

/** The {@code jq} command. It names no class of the library, which so loads only when jq runs. */
public final class Jq extends Command {
  public Jq() {
    super(JqArguments.OPTIONS.unparsed(), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    JqArguments arguments = JqArguments.parse(call.args().operands());
    if (arguments.options().has("version")) {
      call.out().println("jq-1.7");
      return 0;
    }
    return new JqRun(call, arguments).run();
  }
}
