package dev.createosemu.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.CommandRun;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.internal.shared.Explorer;
import dev.createosemu.internal.shared.Inspections;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.internal.shared.Lines;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.AbstractByteArrayAssert;
import org.assertj.core.api.AbstractLongAssert;
import org.assertj.core.api.Assertions;

/** Assertions on one sandbox. Each looks at it anew, and none moves the clock. */
public final class SandboxAssert extends AbstractAssert<SandboxAssert, SandboxControl> {
  private final Checker checker;

  SandboxAssert(SandboxControl sandbox, Checker checker) {
    super(sandbox, SandboxAssert.class);
    this.checker = checker;
  }

  /** Checks that it has this status now. */
  public SandboxAssert hasStatus(SandboxStatus expected) {
    return hasStatus(expected::equals, expected.toString());
  }

  /** Checks that its status is {@code running}. */
  public SandboxAssert isRunning() {
    return hasStatus(SandboxStatus.RUNNING);
  }

  /** Checks that its status is {@code paused}, which {@code pausing} is not yet. */
  public SandboxAssert isPaused() {
    return hasStatus(SandboxStatus.PAUSED);
  }

  /** Checks that it is destroyed, or bound to be in a moment. */
  public SandboxAssert isDestroyed() {
    return hasStatus(
        List.of(SandboxStatus.DESTROYING, SandboxStatus.DESTROYED)::contains,
        "destroying or destroyed");
  }

  /** Checks that it took these statuses in this order, with any others in between. */
  public SandboxAssert wentThrough(SandboxStatus first, SandboxStatus... later) {
    if (FaultedRun.isUsing(actual)) {
      return this;
    }
    return checker.check(
        this,
        () -> {
          List<SandboxStatus> history = historyOf(actual.state());
          int at = history.indexOf(first);
          for (int i = 0; i < later.length && at >= 0; i++) {
            int distance = history.subList(at + 1, history.size()).indexOf(later[i]);
            at = distance < 0 ? -1 : at + 1 + distance;
          }
          boolean isWhole =
              List.of(SandboxStatus.CREATING, SandboxStatus.FORKING).contains(history.get(0));
          if (at < 0 && !isWhole) {
            throw failure(
                "Cannot tell whether sandbox %s was %s and then %s: it has dropped its oldest"
                    + " statuses",
                actual.id(), first, List.of(later));
          }
          if (at < 0) {
            throw failure(
                "Expected sandbox %s to have been %s and then %s, but its history is %s",
                actual.id(), first, List.of(later), history);
          }
        });
  }

  /** Checks the id of its shape, such as {@code s-1vcpu-1gb}. */
  public SandboxAssert hasShape(String shape) {
    return has("shape", shape, SandboxState::shape);
  }

  /** Checks its image, such as {@code devbox:1}. */
  public SandboxAssert hasRootfs(String rootfs) {
    return has("rootfs", rootfs, SandboxState::rootfs);
  }

  /** Checks that its {@code envs} hold this variable, with any value. */
  public SandboxAssert hasEnv(String name) {
    return checker.check(this, () -> requireEnv(name));
  }

  /** Checks that its {@code envs} give a variable exactly this value. A failure shows no value. */
  public SandboxAssert hasEnv(String name, String value) {
    return checker.check(
        this,
        () -> {
          requireEnv(name);
          if (!actual.hasEnv(name, value)) {
            throw failure(
                "Sandbox %s has %s in its envs, but with another value", actual.id(), name);
          }
        });
  }

  /** Checks that it has this label, beside any others. */
  public SandboxAssert hasLabel(String key, String value) {
    return checker.check(
        this,
        () -> {
          Assertions.assertThat(actual.state().labels())
              .as("the labels of %s", actual.id())
              .containsEntry(key, value);
        });
  }

  /** Checks that there is a regular file at this absolute path. */
  public SandboxAssert hasFile(String path) {
    return checker.check(
        this,
        () -> {
          contentOf(path);
        });
  }

  /** Checks that a file holds exactly this text, as UTF-8. */
  public SandboxAssert hasFile(String path, String text) {
    return checker.check(
        this,
        () -> {
          String content = new String(contentOf(path), UTF_8);
          if (!content.equals(text)) {
            Assertions.assertThat(Lines.masked(actual, content))
                .as("%s in %s", path, actual.id())
                .isEqualTo(Lines.masked(actual, text));
            throw failure(
                "%s in %s differs from the expected text in a masked value", path, actual.id());
          }
        });
  }

  /** Checks that there is no regular file at the path. */
  public SandboxAssert hasNoFile(String path) {
    return checker.check(
        this,
        () -> {
          actual
              .readFile(path)
              .ifPresent(
                  content ->
                      failWithMessage(
                          "Expected sandbox %s to have no file %s, but it holds: %s",
                          actual.id(),
                          path,
                          Lines.shortened(Lines.masked(actual, new String(content, UTF_8)))));
        });
  }

  /** Goes on with a file's bytes. It fails unless there is such a file. */
  public AbstractByteArrayAssert<?> file(String path) {
    return checker.bytes(() -> contentOf(path)).as("%s in %s", path, actual.id());
  }

  /**
   * Checks that a program, of this name in any directory, was started with arguments that begin so.
   */
  public SandboxAssert hasRun(String program, String... firstArgs) {
    return checker.check(
        this,
        () -> {
          if (runsOf(program, firstArgs).stream()
              .allMatch(run -> run.answer() == CommandRun.Answer.NOT_FOUND)) {
            String expected = (program + " " + String.join(" ", firstArgs)).strip();
            requireWholeLog("whether it ran " + expected);
            if (JUnitSupport.isShellBuiltin(program)) {
              throw failure(
                  "Cannot tell whether it ran %s: a shell's built-in leaves no record", expected);
            }
            List<String> ran =
                actual.commands().stream()
                    .map(
                        run ->
                            Lines.commandLine(actual, run)
                                + (run.answer() == CommandRun.Answer.NOT_FOUND
                                    ? " (not found)"
                                    : ""))
                    .toList();
            throw failure(
                "Expected sandbox %s to have run: %s%s%nIt ran:%s",
                actual.id(),
                expected,
                JUnitSupport.nearest(expected, ran).map("\nNearest miss: "::concat).orElse(""),
                Lines.of(ran));
          }
        });
  }

  /**
   * Checks that such a command was not even tried. A shell's built-in, which leaves no record, is
   * refused. Once a real or a replayed program has run, which may have started it, this cannot
   * tell, and fails.
   */
  public SandboxAssert hasNotRun(String program, String... firstArgs) {
    return checker.check(
        this,
        () -> {
          if (JUnitSupport.isShellBuiltin(program)) {
            throw new IllegalArgumentException(
                program + " is built into the shell, so its runs are not recorded");
          }
          List<String> found =
              runsOf(program, firstArgs).stream()
                  .map(run -> Lines.commandLine(actual, run))
                  .toList();
          if (!found.isEmpty()) {
            throw failure(
                "Expected sandbox %s not to have run %s, but it ran:%s",
                actual.id(), program, Lines.of(found));
          }
          requireWholeLog("that it never ran " + program);
        });
  }

  /** Checks that its bandwidth quota is used up. */
  public SandboxAssert isCapped() {
    return checker.check(
        this,
        () -> {
          remainingBytes().isZero();
        });
  }

  /** Checks that some of its bandwidth quota is left. */
  public SandboxAssert isNotCapped() {
    return checker.check(
        this,
        () -> {
          remainingBytes().isPositive();
        });
  }

  /** Goes on with the bytes that it has sent. */
  public AbstractLongAssert<?> egressBytes() {
    return checker
        .number(() -> actual.state().bandwidth().egressBytes())
        .as("the egress of %s", actual.id());
  }

  /** Goes on with the bytes that it has received. */
  public AbstractLongAssert<?> ingressBytes() {
    return checker
        .number(() -> actual.state().bandwidth().ingressBytes())
        .as("the ingress of %s", actual.id());
  }

  private byte[] contentOf(String path) {
    return actual.readFile(path).orElseThrow(() -> missing(path));
  }

  private SandboxAssert has(
      String property, String expected, Function<SandboxState, String> getter) {
    return checker.check(
        this,
        () -> {
          String found = getter.apply(actual.state());
          if (!found.equals(expected)) {
            throw failure(
                "Expected sandbox %s to have the %s %s, but it has %s",
                actual.id(), property, expected, found);
          }
        });
  }

  private void requireEnv(String name) {
    List<String> names = actual.state().envNames();
    if (!names.contains(name)) {
      throw failure(
          "Expected sandbox %s to have %s in its envs%s, but they are:%s",
          actual.id(), name, JUnitSupport.spellingHint(name, names), Lines.of(names));
    }
  }

  private void requireWholeLog(String question) {
    long dropped = actual.commandsDropped();
    if (dropped > 0) {
      throw failure(
          "Cannot tell %s: sandbox %s has dropped the oldest %s of its commands",
          question, actual.id(), dropped);
    }
    if (actual.commandsOpaque() > 0) {
      throw failure(
          "Cannot tell %s: sandbox %s ran real or replayed programs, and its log lacks whatever"
              + " those started. It has only:%s",
          question,
          actual.id(),
          Lines.of(actual.commands().stream().map(run -> Lines.commandLine(actual, run)).toList()));
    }
  }

  private SandboxAssert hasStatus(Predicate<SandboxStatus> isExpected, String expected) {
    return checker.check(
        this,
        () -> {
          SandboxState state = actual.state();
          boolean expectsAnEnd =
              isExpected.test(SandboxStatus.DESTROYING) || isExpected.test(SandboxStatus.DESTROYED);
          if (expectsAnEnd && FaultedRun.isUsing(actual)) {
            if (state.status().isEnded() || Explorer.expires(actual)) {
              return;
            }
            if (!state.arranged()) {
              // It is judged as a leak, and not as a wrong result too.
              Inspections.note(actual);
            }
          }
          if (!isExpected.test(state.status())) {
            throw failure(
                "Expected sandbox %s to be %s, but it is %s; its history is %s",
                state.id(), expected, state.status(), historyOf(state));
          }
        });
  }

  private AbstractLongAssert<?> remainingBytes() {
    SandboxState.Bandwidth meter = actual.state().bandwidth();
    return Assertions.assertThat(meter.remainingBytes())
        .as("the quota left to %s, of %s", actual.id(), meter);
  }

  private List<CommandRun> runsOf(String program, String... firstArgs) {
    if (!program.matches("\\S+")) {
      throw new IllegalArgumentException(
          "program must be one word, with its arguments given apart, but was \"" + program + "\"");
    }
    return actual.commands().stream()
        .filter(run -> JUnitSupport.isSameProgram(run.program(), program))
        .filter(
            run -> run.args().stream().limit(firstArgs.length).toList().equals(List.of(firstArgs)))
        .toList();
  }

  /** Shows the deepest directory on the way to the path that does exist. */
  private AssertionError missing(String path) {
    String directory = "/";
    for (String name : path.substring(1).split("/", -1)) {
      List<String> names = actual.listFiles(directory);
      if (!names.contains(name + "/")) {
        return failure(
            "Expected sandbox %s to have the file %s, but %s has no %s%s. It holds:%s",
            actual.id(),
            path,
            directory,
            name,
            JUnitSupport.spellingHint(name, names),
            Lines.of(names));
      }
      directory += name + "/";
    }
    return failure(
        "Expected sandbox %s to have the file %s, but that is a directory", actual.id(), path);
  }

  private static List<SandboxStatus> historyOf(SandboxState state) {
    return state.history().stream().map(SandboxState.Change::status).toList();
  }
}
