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
  private @Nullable GuestProcess repeatedSleep;

  PollingLoop() {}

  /** Whether a job polls, and nothing else in the machine is due that could end that. */
  public static boolean isAloneOnClockIn(Kernel kernel) {
    List<GuestProcess> all = kernel.processes();
    if (all.stream().allMatch(process -> process.tree().pollingLoop().repeatedSleep == null)) {
      return false;
    }
    // One that has children, as timeout has, only watches over them.
    List<GuestProcess> sleepers =
        all.stream()
            .filter(GuestProcess::isOnClock)
            .filter(process -> all.stream().noneMatch(child -> child.parentPid() == process.pid()))
            .toList();
    return switch (sleepers.size()) {
      case 0 -> all.stream().anyMatch(process -> isBetweenSleeps(process.tree()));
      case 1 -> sleepers.get(0).equals(sleepers.get(0).tree().pollingLoop().repeatedSleep);
      default -> false;
    };
  }

  public void noteFile(String path) {
    if (!path.startsWith("/proc/") && !path.startsWith("/dev/")) {
      lookedAt = path;
    }
  }

  public void noteSleep(GuestProcess sleep) {
    repeatedSleep = lookedAt != null && lookedAt.equals(lookedAtBefore) ? sleep : null;
    lookedAtBefore = lookedAt;
    lookedAt = null;
  }

  void notePort(int port) {
    lookedAt = ":" + port;
  }

  private static boolean isBetweenSleeps(ProcessTree job) {
    return job.pollingLoop().repeatedSleep != null && job.hasComputedSince(job.slicesDone());
  }
}
