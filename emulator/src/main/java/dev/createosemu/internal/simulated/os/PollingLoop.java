package dev.createosemu.internal.simulated.os;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a job is polling: whether it looked at the same file or port before each of its
 * last two sleeps. Another thread of the client may be about to bring what it is looking for.
 */
public final class PollingLoop {
  private @Nullable String lookedAt;
  private @Nullable String lookedAtBefore;
  private boolean repeats;

  PollingLoop() {}

  /** Whether a job polls, and nothing else in the machine is due that could end that. */
  public static boolean isAloneOnClockIn(Kernel kernel) {
    List<GuestProcess> all = kernel.processes();
    if (all.stream().noneMatch(PollingLoop::isPartOfOne)) {
      return false;
    }
    // One that has children, as timeout has, only watches over them.
    List<GuestProcess> sleepers =
        all.stream()
            .filter(GuestProcess::isOnClock)
            .filter(process -> all.stream().noneMatch(child -> child.parentPid() == process.pid()))
            .toList();
    return sleepers.size() <= 1 && sleepers.stream().allMatch(PollingLoop::isPartOfOne);
  }

  private static boolean isPartOfOne(GuestProcess process) {
    return process.tree().pollingLoop().repeats;
  }

  public void noteFile(String path) {
    if (!path.startsWith("/proc/") && !path.startsWith("/dev/")) {
      lookedAt = path;
    }
  }

  public void noteSleep() {
    repeats = lookedAt != null && lookedAt.equals(lookedAtBefore);
    lookedAtBefore = lookedAt;
    lookedAt = null;
  }

  void notePort(int port) {
    lookedAt = ":" + port;
  }
}
