package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.platform.context.Gaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One sandbox's jobs, and those that it would have too if it were not the emulator's copy. */
public final class RunningJobs {
  private static final int MOST_LOST = 32;

  private final List<Job> jobs = new ArrayList<>(0);
  private List<LostJob> lost = List.of();

  public void add(Job job) {
    dropEnded();
    jobs.add(job);
  }

  /** An ended job may still hold its caller's output. */
  public void dropEnded() {
    jobs.removeIf(Job::hasEnded);
  }

  /** Starts as a copy of the source's memory, and lists what that leaves behind. */
  public void copyFrom(RunningJobs source, Gaps gaps) {
    List<LostJob> lostNow =
        source.jobs.stream().map(LostJob::of).flatMap(Optional::stream).toList();
    lostNow.forEach(job -> job.gaps().forEach(gaps::list));
    lost = Stream.concat(lostNow.stream(), source.lost.stream()).limit(MOST_LOST).toList();
  }

  /** Says why nothing listens on a port, if a lost job could be the reason. */
  public Optional<String> explainClosed(int port) {
    return LostJob.explain(lost.stream().filter(job -> job.couldListenOn(port)).toList());
  }

  void clear() {
    jobs.clear();
    lost = List.of();
  }
}
