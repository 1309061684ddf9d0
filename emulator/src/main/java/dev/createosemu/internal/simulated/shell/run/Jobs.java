package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs that are in the background or stopped. */
public final class Jobs {
  /** Past this many, jobs that are done make way, and only their exit codes are kept. */
  private static final int MOST_LISTED = 1024;

  private static final int MOST_REMEMBERED = 32_768;

  private final List<ShellJob> own = new ArrayList<>();

  /** A subshell can list its parent's jobs until it has its own, but cannot wait for them. */
  private final List<ShellJob> inherited;

  private final Map<Integer, Integer> finished = new LinkedHashMap<>();
  private @Nullable ShellJob substitution;

  Jobs() {
    inherited = List.of();
  }

  Jobs(Jobs parent) {
    inherited = parent.listed();
  }

  /** Returns the jobs that can be named, by ascending number. */
  public List<ShellJob> listed() {
    return own.isEmpty() ? inherited : List.copyOf(own);
  }

  /** Returns the jobs that can be waited for. */
  public List<ShellJob> own() {
    return List.copyOf(own);
  }

  /** Returns the latest process substitution, as a job that is never listed. */
  public @Nullable ShellJob substitution() {
    return substitution;
  }

  /**
   * Finds a job by {@code %1}, {@code %%}, {@code %+}, {@code %-}, {@code %name} or {@code %?text}.
   */
  public @Nullable ShellJob find(String specification) {
    String key = specification.startsWith("%") ? specification.substring(1) : specification;
    Stream<ShellJob> candidates = byRecency().stream();
    Stream<ShellJob> matches =
        switch (key) {
          case "", "%", "+" -> candidates;
          case "-" -> candidates.skip(Math.min(1, Math.max(0, listed().size() - 1)));
          default -> candidates.filter(job -> matches(job, key));
        };
    return matches.findFirst().orElse(null);
  }

  public @Nullable ShellJob withProcess(int pid) {
    return Stream.concat(own.stream(), Stream.ofNullable(substitution))
        .filter(job -> job.processes().stream().anyMatch(process -> process.pid() == pid))
        .findFirst()
        .orElse(null);
  }

  /** Returns the exit code of a job that has left the list, if it is remembered. */
  public @Nullable Integer finishedStatus(int pid) {
    return finished.get(pid);
  }

  public void remove(ShellJob job) {
    if (own.remove(job) && job.isDone()) {
      finished.put(job.last().pid(), job.exitStatus().code());
      if (finished.size() > MOST_REMEMBERED) {
        finished.remove(finished.keySet().iterator().next());
      }
    }
  }

  /** Returns the job's line in a listing. */
  public String describe(ShellJob job, boolean withPid) {
    int rank = byRecency().indexOf(job);
    boolean running = !job.isDone() && !job.isStopped();
    return "[%s]%s %s %-24s%s%s"
        .formatted(
            job.number(),
            rank == 0 ? "+" : rank == 1 ? "-" : " ",
            withPid ? "%5s".formatted(job.processes().get(0).pid()) : "",
            job.isDone() ? outcome(job.exitStatus()) : running ? "Running" : "Stopped",
            job.text(),
            running ? " &" : "");
  }

  public void hangUp() {
    own.forEach(ShellJob::hangUp);
  }

  void add(ShellJob job) {
    if (own.size() >= MOST_LISTED) {
      own().stream().filter(ShellJob::isDone).forEach(this::remove);
    }
    if (!own.contains(job)) {
      job.setNumber(own.isEmpty() ? 1 : own.get(own.size() - 1).number() + 1);
      own.add(job);
    }
  }

  void addSubstitution(GuestProcess process) {
    substitution = new ShellJob(new Sequence(List.of()));
    substitution.add(process);
  }

  /** The current job comes first: the latest that has stopped, or else the latest. */
  private List<ShellJob> byRecency() {
    return listed().stream()
        .sorted(
            Comparator.comparing(ShellJob::isStopped).thenComparing(ShellJob::number).reversed())
        .toList();
  }

  private static boolean matches(ShellJob job, String key) {
    if (Names.smallNumber(key) >= 0) {
      return job.number() == Names.smallNumber(key);
    }
    return key.startsWith("?") ? job.text().contains(key.substring(1)) : job.text().startsWith(key);
  }

  private static String outcome(ExitStatus status) {
    if (status.signal() != null) {
      return status.signal().description();
    }
    return status.code() == 0 ? "Done" : "Exit " + status.code();
  }
}
