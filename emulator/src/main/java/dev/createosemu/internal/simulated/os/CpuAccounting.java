package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.CgroupShare;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Scheduler;
import org.jspecify.annotations.Nullable;

/** Shows the slices that a kernel's processes have computed as use of its CPU. */
final class CpuAccounting {
  private final Scheduler scheduler;
  private final Cgroup cgroup;
  private final boolean clockStandsStill;
  private final Alarm idle;
  private @Nullable CgroupShare claim;

  CpuAccounting(Scheduler scheduler, Cgroup cgroup, boolean clockStandsStill) {
    this.scheduler = scheduler;
    this.cgroup = cgroup;
    this.clockStandsStill = clockStandsStill;
    this.idle = new Alarm(scheduler);
  }

  /**
   * Keeps a core busy until the next slice should have ended. On a clock that stands still no time
   * has passed, so there the slices add up, and show once it is advanced.
   */
  void noteSlice(long micros) {
    if (claim == null) {
      claim = cgroup.claim(() -> {});
      claim.spin(1);
    }
    long now = scheduler.nowMicros();
    idle.setAt(
        clockStandsStill ? (idle.isSet() ? idle.due() : now) + micros : now + 5 * micros,
        this::stop);
  }

  @Nullable Due save() {
    return idle.save();
  }

  void restore(Due saved) {
    noteSlice(0);
    idle.restore(saved, this::stop);
  }

  void stop() {
    idle.cancel();
    if (claim != null) {
      claim.release();
      claim = null;
    }
  }
}
