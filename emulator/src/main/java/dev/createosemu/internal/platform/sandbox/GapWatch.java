package dev.createosemu.internal.platform.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.platform.context.Gaps;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code strict_commands} to one job. Each thing that it meets and that is not emulated is
 * named at once, where no redirection hides it, and fails the command. What a job meets while
 * nobody waits for its exit code fails the sandbox's next command instead.
 */
public final class GapWatch {
  public static final ExitStatus FAILURE = ExitStatus.of(ExitStatus.NOT_FOUND);

  private static final int MOST_GAPS = 10;
  private static final String IN_BACKGROUND = " (in a hook or a background job)";
  private static final String WAYS_ON =
      "To go on, stub the program or the URL (Emulator.stub, or POST /_emulator/stubs/commands or"
          + " /urls), replay a recording (made with --record),"
          + " use the docker runtime (--runtime docker, with --internet for a URL), or"
          + " set strict_commands to false.";

  private final Sandbox sandbox;
  private final Gaps gaps;
  private final boolean onTerminal;
  private final Set<String> met = new LinkedHashSet<>(0);

  /** Null once nobody waits for its exit code. */
  private @Nullable Sink errors;

  private GapWatch(Sandbox sandbox, @Nullable Sink errors, boolean onTerminal) {
    this.sandbox = sandbox;
    this.gaps = sandbox.context().gaps();
    this.errors = errors;
    this.onTerminal = onTerminal;
  }

  /** Watches an exec or a managed process, whose stderr or terminal is given. */
  public static GapWatch ofCommand(Sandbox sandbox, Job job, Sink errors, boolean onTerminal) {
    var watch = new GapWatch(sandbox, errors, onTerminal);
    watch.listen(job, watch::fail);
    return watch;
  }

  /** The exit code of a session says nothing of the lines typed into it, so its screen tells. */
  public static void ofInteractiveShell(Sandbox sandbox, Job job, Sink screen) {
    var watch = new GapWatch(sandbox, screen, true);
    watch.listen(job, gap -> watch.show(gap, screen));
  }

  static void ofHook(Sandbox sandbox, Job job) {
    var watch = new GapWatch(sandbox, null, false);
    watch.listen(job, watch::fail);
  }

  /** Call it as the command ends. Returns whether its status is to be {@link #FAILURE}. */
  public boolean conclude() {
    List<String> earlier = sandbox.backgroundGaps;
    if (errors != null && !earlier.isEmpty()) {
      sandbox.backgroundGaps = List.of();
      for (String gap : earlier) {
        name(gap + IN_BACKGROUND, errors);
      }
      print(waysOn(), errors);
      met.addAll(earlier);
    }
    abandon();
    gaps.noteReported(met);
    return !met.isEmpty();
  }

  /** Says that nobody will see the job's exit code. */
  public void abandon() {
    errors = null;
  }

  public List<String> save() {
    return List.copyOf(met);
  }

  public void restore(List<String> saved, boolean isAwaited) {
    met.addAll(saved);
    if (!isAwaited) {
      abandon();
    }
  }

  private void listen(Job job, Consumer<String> listener) {
    if (sandbox.context().settings().strictCommands()) {
      job.gaps().forEach(listener);
      job.onGap(listener);
    }
  }

  private void fail(String gap) {
    if (errors == null) {
      gaps.awaitReport(gap);
      sandbox.backgroundGaps =
          Stream.concat(sandbox.backgroundGaps.stream(), Stream.of(gap))
              .distinct()
              .limit(MOST_GAPS)
              .toList();
    } else if (met.size() < MOST_GAPS && !met.contains(gap)) {
      gaps.awaitReport(gap);
      show(gap, errors);
    }
  }

  private void show(String gap, Sink sink) {
    boolean isFirst = met.isEmpty();
    boolean isNew = met.size() < MOST_GAPS && met.add(gap);
    if (isNew || sink.hasRoom()) {
      name(gap, sink);
    }
    if (isFirst) {
      print(waysOn(), sink);
    }
  }

  private void name(String gap, Sink sink) {
    print("strict_commands: not emulated: " + gap, sink);
  }

  private void print(String line, Sink sink) {
    sink.accept(("createos-emulator: " + line + (onTerminal ? "\r\n" : "\n")).getBytes(UTF_8));
  }

  private String waysOn() {
    if (sandbox.context().settings().runtime() == SandboxRuntime.DOCKER) {
      return "To go on regardless, set strict_commands to false.";
    }
    return WAYS_ON;
  }
}
