package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Task;
import org.jspecify.annotations.Nullable;

final class Pkill extends Command {
  private static final Options FLAGS = Options.of(Pgrep.MATCHING + " e|echo signal=");

  Pkill() {
    super(FLAGS.unparsed(), Pgrep.BAD_USAGE);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args =
        FLAGS.parse(call.args().operands().stream().map(Pkill::spellOutSignal).toList());
    String name = args.value("signal", "TERM");
    Signal signal = name.equals("0") ? null : Launching.signal(name);
    int signalled = 0;
    for (Task task : Pgrep.matches(call, args, false)) {
      if (kill(call, task, signal)) {
        signalled++;
        if (args.has("e")) {
          call.out().println(task.name() + " killed (pid " + task.pid() + ")");
        }
      }
    }
    if (args.has("c")) {
      call.out().println(Integer.toString(signalled));
    }
    return signalled == 0 ? 1 : 0;
  }

  private static String spellOutSignal(String word) {
    boolean signal =
        word.equals("-0") || (word.startsWith("-") && Signal.parse(word.substring(1)) != null);
    return signal ? "--signal=" + word.substring(1) : word;
  }

  /** The agent, which is no process of the machine's, ignores every signal. */
  private static boolean kill(Invocation call, Task task, @Nullable Signal signal) {
    GuestProcess target = call.process().kernel().process(task.pid());
    return call.attempt(
        "killing pid " + task.pid() + " failed",
        () -> {
          if (target != null) {
            call.process().kill(target, signal);
          } else if (task.pid() == Kernel.INIT_PID && !call.process().identity().isRoot()) {
            throw Errno.EPERM.exception();
          }
        });
  }
}
