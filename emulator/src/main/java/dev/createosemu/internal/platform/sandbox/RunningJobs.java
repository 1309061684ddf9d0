package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.platform.context.Gaps;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One sandbox's jobs, and those that it would have too if it were not the emulator's copy. */
public final class RunningJobs {
  private static final int MOST_LOST = 32;

  private final List<Job> jobs = new ArrayList<>(0);
  private final Scheduler scheduler;
  private final Gaps gaps;

  /** By the pid of each job that is in its time of grace. */
  private final SortedMap<Integer, Alarm> kills = new TreeMap<>();

  private List<LostJob> lost = List.of();

  RunningJobs(Scheduler scheduler, Gaps gaps) {
    this.gaps = gaps;
    this.scheduler = scheduler;
  }

  /** What a save keeps beside the jobs themselves. */
  public record Saved(SortedMap<Integer, Due> kills, List<LostJob> lost, List<LostJob> lostNow) {}

  public void add(Job job) {
    dropEnded();
    jobs.add(job);
  }

  /** An ended job may still hold its caller's output. */
  public void dropEnded() {
    jobs.removeIf(Job::hasEnded);
  }

  /** Starts as a copy of the source's memory, and lists what that leaves behind. */
  public void copyFrom(RunningJobs source) {
    noteLost(source.lostIn(LostJob.Copy.FORK), source.lost);
  }

  /** Kills what is left of a job after its time of grace. */
  public void killAfter(Duration grace, Job job) {
    if (!job.hasEnded() && jobs.contains(job)) {
      Alarm kill = kills.computeIfAbsent(job.pid(), pid -> new Alarm(scheduler));
      long due = scheduler.nowMicros() + Micros.of(grace);
      if (due < kill.due()) {
        kill.setAt(due, () -> kill(job));
      }
    }
  }

  public Saved save() {
    SortedMap<Integer, Due> due = new TreeMap<>();
    kills.forEach((pid, kill) -> due.put(pid, kill.save()));
    return new Saved(due, lost, lostIn(LostJob.Copy.SAVE));
  }

  /** The jobs must have been added. */
  public void restore(Saved saved) {
    noteLost(saved.lostNow, saved.lost);
    saved.kills.forEach(
        (pid, due) ->
            find(pid)
                .ifPresent(
                    job ->
                        kills
                            .computeIfAbsent(pid, unused -> new Alarm(scheduler))
                            .restore(due, () -> kill(job))));
  }

  /** Lists lost jobs as not emulated, as something reaches for them. */
  public void listLost(Predicate<LostJob> isMissed) {
    lost.stream().filter(isMissed).forEach(job -> job.gaps().forEach(gaps::list));
  }

  /** Says why nothing listens on a port, if a lost job could be the reason. */
  public Optional<String> explainClosed(int port) {
    return LostJob.explain(lost.stream().filter(job -> job.couldListenOn(port)).toList());
  }

  Optional<Job> find(int pid) {
    return jobs.stream().filter(job -> job.pid() == pid && !job.hasEnded()).findAny();
  }

  void clear() {
    jobs.clear();
    kills.values().forEach(Alarm::cancel);
    kills.clear();
    lost = List.of();
  }

  private void kill(Job job) {
    kills.remove(job.pid());
    job.signalAll(Signal.KILL);
  }

  private List<LostJob> lostIn(LostJob.Copy copy) {
    return jobs.stream().flatMap(job -> LostJob.of(job, copy).stream()).toList();
  }

  private void noteLost(List<LostJob> now, List<LostJob> earlier) {
    now.forEach(job -> job.gaps().forEach(gaps::list));
    lost = Stream.concat(now.stream(), earlier.stream()).limit(MOST_LOST).toList();
  }
}
