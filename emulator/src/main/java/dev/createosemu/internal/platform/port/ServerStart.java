package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Poll;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.Set;

/**
 * Polls of a port on which nothing listens yet. Nobody can tell whether a sleeping process will
 * ever serve it, so a poll waits only so long, and never until the sandbox is paused or destroyed.
 */
final class ServerStart {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final Duration BEFORE_DEADLINE = Duration.ofSeconds(10);

  private ServerStart() {}

  static Poll poll(Scheduler scheduler, Sandbox sandbox, int port) {
    Set<Integer> awaited = sandbox.connections().awaitedPorts();
    var limit = new Alarm(scheduler);
    long end =
        Math.min(
            Micros.of(scheduler.now().plus(LONGEST_WAIT)),
            sandbox
                .deadlines()
                .earliest()
                .map(deadline -> Micros.of(deadline.minus(BEFORE_DEADLINE)))
                .orElse(Micros.NEVER));
    if (awaited.contains(port) && end > scheduler.nowMicros()) {
      limit.setAt(end, () -> {});
    }
    return new Poll(
        () -> limit.isSet() && isStarting(sandbox, port),
        () -> {
          limit.cancel();
          if (isStarting(sandbox, port)) {
            awaited.add(port);
          } else {
            awaited.remove(port);
          }
        });
  }

  private static boolean isStarting(Sandbox sandbox, int port) {
    // A machine that runs on the emulator's clock knows its ports at once.
    return sandbox.hasLiveMachine()
        && sandbox.machine().isOnClock()
        && !sandbox.machine().listeningPorts().get().contains(port);
  }
}
