package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.os.Continuation;
import dev.createosemu.internal.simulated.os.GuestProcess;

/**
 * Stands in for an endless loop that nobody can see the results of, such as {@code yes >/dev/null}.
 */
public final class BusyLoop {
  private BusyLoop() {}

  /** Keeps one core busy until the process is killed. */
  public static int run(GuestProcess process) {
    process.workload().spin(1);
    process.continueInForks(new Spinning());
    process.await(() -> false);
    return 0;
  }

  private record Spinning() implements Continuation {
    @Override
    public int run(GuestProcess process) {
      return BusyLoop.run(process);
    }
  }
}
