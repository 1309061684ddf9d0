package dev.createosemu.internal.simulated.net;

import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;

/**
 * One transfer between a process and the internet. It is metered, takes time on the clock, and
 * stalls while the sandbox is capped. Less than a second's worth takes no time, so that everyday
 * requests end on a clock that stands still.
 */
public final class Link {
  /** A gigabit link. */
  public static final long BYTES_PER_SECOND = 125_000_000;

  /** How long Linux keeps resending data that nobody acknowledges. */
  private static final Duration STALL_LIMIT = Duration.ofMinutes(15);

  private final GuestProcess process;
  private final Meter meter;
  private final long bytesPerSecond;
  private final Duration deadline;
  private final Duration longestStall;
  private long bytesThisSecond;
  private long sent;
  private long received;

  public Link(GuestProcess process, long bytesPerSecond, Duration timeLimit, Duration patience) {
    this.process = process;
    this.meter = process.kernel().cgroup().meter();
    this.bytesPerSecond = Math.min(bytesPerSecond, BYTES_PER_SECOND);
    this.deadline = process.kernel().uptime().plus(timeLimit);
    this.longestStall = patience.compareTo(STALL_LIMIT) < 0 ? patience : STALL_LIMIT;
  }

  public static Link unlimited(GuestProcess process) {
    return new Link(process, BYTES_PER_SECOND, Micros.toDuration(Micros.NEVER), STALL_LIMIT);
  }

  /** Sends bytes; false if time ran out first. */
  public boolean send(long bytes) {
    long goal = sent + bytes;
    while (sent < goal) {
      if (!awaitTurn()) {
        return false;
      }
      long passed = meter.send(Math.min(goal - sent, bytesPerSecond - bytesThisSecond));
      sent += passed;
      bytesThisSecond += passed;
    }
    return true;
  }

  /** Receives bytes; false if time ran out first. A capped sandbox cannot acknowledge any. */
  public boolean receive(long bytes) {
    long goal = received + bytes;
    while (received < goal) {
      if (!awaitTurn()) {
        return false;
      }
      long count = Math.min(goal - received, bytesPerSecond - bytesThisSecond);
      meter.receive(count);
      received += count;
      bytesThisSecond += count;
    }
    return true;
  }

  public long sent() {
    return sent;
  }

  public long received() {
    return received;
  }

  private boolean awaitTurn() {
    process.step();
    if (bytesThisSecond >= bytesPerSecond) {
      bytesThisSecond = 0;
      process.sleep(atMostTimeLeft(Duration.ofSeconds(1)));
    }
    return process.await(() -> !meter.isCapped(), atMostTimeLeft(longestStall))
        && process.kernel().uptime().compareTo(deadline) < 0;
  }

  private Duration atMostTimeLeft(Duration wanted) {
    Duration left = deadline.minus(process.kernel().uptime());
    return left.compareTo(wanted) < 0 ? left : wanted;
  }
}
