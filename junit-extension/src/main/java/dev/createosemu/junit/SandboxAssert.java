package dev.createosemu.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.CommandRun;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import dev.createosemu.internal.text.Nearest;
import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.AbstractByteArrayAssert;
import org.assertj.core.api.AbstractLongAssert;
import org.assertj.core.api.Assertions;

/** Assertions on one sandbox. Each looks at it anew, and none moves the clock. */
public final class SandboxAssert extends AbstractAssert<SandboxAssert, SandboxControl> {
  SandboxAssert(SandboxControl sandbox) {
    super(sandbox, SandboxAssert.class);
  }

  public SandboxAssert hasStatus(SandboxStatus expected) {
    return hasStatus(expected::equals, expected.toString());
  }

  public SandboxAssert isRunning() {
    return hasStatus(SandboxStatus.RUNNING);
  }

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
    List<SandboxStatus> history = historyOf(actual.state());
    int at = history.indexOf(first);
    for (int i = 0; i < later.length && at >= 0; i++) {
      int distance = history.subList(at + 1, history.size()).indexOf(later[i]);
      at = distance < 0 ? -1 : at + 1 + distance;
    }
    if (at < 0) {
      throw failure(
          "Expected sandbox %s to have been %s and then %s, but its history is %s",
          actual.id(), first, List.of(later), history);
    }
    return this;
  }

  public SandboxAssert hasLabel(String key, String value) {
    Assertions.assertThat(actual.state().labels())
        .as("the labels of %s", actual.id())
        .containsEntry(key, value);
    return this;
  }

  public SandboxAssert hasFile(String path) {
    file(path);
    return this;
  }

  /** Checks that a file holds exactly this text, as UTF-8. */
  public SandboxAssert hasFile(String path, String text) {
    file(path).asString(UTF_8).isEqualTo(text);
    return this;
  }

  /** Checks that there is no regular file at the path. */
  public SandboxAssert hasNoFile(String path) {
    actual
        .readFile(path)
        .ifPresent(
            content ->
                failWithMessage(
                    "Expected sandbox %s to have no file %s, but it holds: %s",
                    actual.id(), path, Lines.shortened(new String(content, UTF_8))));
    return this;
  }

  /** Goes on with a file's bytes. Files end with their sandbox. */
  public AbstractByteArrayAssert<?> file(String path) {
    byte[] content = actual.readFile(path).orElseThrow(() -> missing(path));
    return Assertions.assertThat(content).as("%s in %s", path, actual.id());
  }

  /**
   * Checks that a program, of this name in any directory, was started with arguments that begin so.
   */
  public SandboxAssert hasRun(String program, String... firstArgs) {
    if (runsOf(program, firstArgs).stream()
        .allMatch(run -> run.answer() == CommandRun.Answer.NOT_FOUND)) {
      String expected = (program + " " + String.join(" ", firstArgs)).strip();
      requireWholeLog("whether it ran " + expected);
      List<String> ran =
          actual.commands().stream()
              .map(
                  run ->
                      Lines.commandLine(run)
                          + (run.answer() == CommandRun.Answer.NOT_FOUND ? " (not found)" : ""))
              .toList();
      throw failure(
          "Expected sandbox %s to have run: %s%s%nIt ran:%s",
          actual.id(),
          expected,
          Nearest.to(expected, ran).map("\nNearest miss: "::concat).orElse(""),
          Lines.of(ran));
    }
    return this;
  }

  /**
   * Checks that such a command was not even tried. A shell's built-in, which leaves no record, is
   * refused.
   */
  public SandboxAssert hasNotRun(String program, String... firstArgs) {
    if (Builtins.find(program) != null) {
      throw new IllegalArgumentException(
          program + " is built into the shell, so its runs are not recorded");
    }
    List<String> found = runsOf(program, firstArgs).stream().map(Lines::commandLine).toList();
    if (!found.isEmpty()) {
      throw failure(
          "Expected sandbox %s not to have run %s, but it ran:%s",
          actual.id(), program, Lines.of(found));
    }
    requireWholeLog("that it never ran " + program);
    return this;
  }

  /** Checks that its bandwidth quota is used up. */
  public SandboxAssert isCapped() {
    remainingBytes().isZero();
    return this;
  }

  public SandboxAssert isNotCapped() {
    remainingBytes().isPositive();
    return this;
  }

  /** Goes on with the bytes that it has sent. */
  public AbstractLongAssert<?> egressBytes() {
    return Assertions.assertThat(actual.state().bandwidth().egressBytes())
        .as("the egress of %s", actual.id());
  }

  /** Goes on with the bytes that it has received. */
  public AbstractLongAssert<?> ingressBytes() {
    return Assertions.assertThat(actual.state().bandwidth().ingressBytes())
        .as("the ingress of %s", actual.id());
  }

  private void requireWholeLog(String question) {
    long dropped = actual.commandsDropped();
    if (dropped > 0) {
      throw failure(
          "Cannot tell %s: sandbox %s has dropped the oldest %s of its commands",
          question, actual.id(), dropped);
    }
  }

  private SandboxAssert hasStatus(Predicate<SandboxStatus> isExpected, String expected) {
    SandboxState state = actual.state();
    if (!isExpected.test(state.status())) {
      throw failure(
          "Expected sandbox %s to be %s, but it is %s; its history is %s",
          state.id(), expected, state.status(), historyOf(state));
    }
    return this;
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
        .filter(run -> Paths.name(run.program()).equals(Paths.name(program)))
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
            actual.id(), path, directory, name, Nearest.hint(name, names), Lines.of(names));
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
