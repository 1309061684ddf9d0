package dev.createosemu.junit;

import dev.createosemu.CommandRun;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxState;
import dev.createosemu.internal.shared.Inspections;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.internal.shared.Lines;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.SoftAssertions;

/** Assertions on a whole emulator, and the way to those on its sandboxes and requests. */
public final class EmulatorAssert extends AbstractAssert<EmulatorAssert, Emulator> {
  private final Checker checker;

  /** Runs under an explored fault too: on one sandbox, and for leaks, which a test may wait out. */
  private final Checker alwaysChecker;

  EmulatorAssert(Emulator emulator, Checker checker) {
    super(emulator, EmulatorAssert.class);
    this.checker = FaultedRun.isUsing(emulator) ? Checker.skipping() : checker;
    this.alwaysChecker = checker;
  }

  /** Goes on with the sandbox of this id. */
  public SandboxAssert sandbox(String id) {
    return goOnWith(() -> newestWith("id", id, SandboxState::id));
  }

  /** Goes on with the newest sandbox of this name. */
  public SandboxAssert sandboxNamed(String name) {
    return goOnWith(() -> newestWith("name", name, SandboxState::name));
  }

  /** Goes on with the one sandbox that a request created, and fails unless there is exactly one. */
  public SandboxAssert createdSandbox() {
    return goOnWith(
        () ->
            requireCreated(1).stream()
                .findFirst()
                .orElseThrow(() -> cannotTell("which sandbox was created")));
  }

  /** Checks how many sandboxes requests have created or forked, whatever became of them. */
  public EmulatorAssert hasCreatedSandboxes(int count) {
    return checker.check(this, () -> requireCreated(count));
  }

  /** Checks that each sandbox that a request created has been destroyed. A paused one is a leak. */
  public EmulatorAssert hasNoLeakedSandboxes() {
    return alwaysChecker.check(
        this,
        () ->
            JUnitSupport.leakMessage(actual, FaultedRun::letsExpire)
                .ifPresent(
                    message -> {
                      throw failure("%s", message);
                    }));
  }

  /**
   * Checks that {@link Emulator#unemulated} is empty. A script or a build may have hidden such a
   * failure.
   */
  public EmulatorAssert hasNoUnemulatedCommands() {
    return checker.check(
        this,
        () -> {
          List<String> gaps = actual.unemulated().stream().map(Lines::shortened).toList();
          if (!gaps.isEmpty()) {
            throw failure(
                "Expected everything to be emulated or stubbed, but these were not:%s",
                Lines.of(gaps));
          }
        });
  }

  /** Checks that each command stub and URL stub that is still there has answered at least once. */
  public EmulatorAssert hasUsedEveryStub() {
    return checker.check(
        this,
        () -> {
          List<String> unused =
              actual.stubs().stream().filter(stub -> stub.uses() == 0).map(Lines::summary).toList();
          if (!unused.isEmpty() && hasReplayed()) {
            throw failure(
                "Cannot tell whether these stubs were used: a replayed command does not ask again"
                    + " for those that it used when it was recorded:%s",
                Lines.of(unused));
          }
          if (!unused.isEmpty()) {
            throw failure(
                "Expected every stub to have been used, but these were not:%s", Lines.of(unused));
          }
        });
  }

  /** Checks that each fault that is still there has struck at least once. */
  public EmulatorAssert hasStruckEveryFault() {
    return checker.check(
        this,
        () -> {
          List<String> idle =
              actual.faults().stream()
                  .filter(fault -> fault.strikes() == 0)
                  .map(fault -> Lines.shortened(fault.description()))
                  .toList();
          if (!idle.isEmpty()) {
            throw failure(
                "Expected every fault to have struck, but these did not:%s", Lines.of(idle));
          }
        });
  }

  /**
   * Goes on with the requests of a method and a path. A segment {@code *} or <code>{id}</code>
   * stands for any one segment, and a last segment {@code **} for any number.
   */
  @CheckReturnValue
  public RequestsAssert requests(String method, String path) {
    return RequestsAssert.of(actual, method, path, checker).describedAs(info.description());
  }

  private List<SandboxState> created() {
    return Inspections.sandboxesUnnoted(actual).stream().filter(each -> !each.arranged()).toList();
  }

  private List<SandboxState> requireCreated(int count) {
    List<SandboxState> created = created();
    long total = created.size() + actual.dropped().createdSandboxes();
    if (total != count) {
      throw failure(
          "Expected requests to have created %s sandbox(es), but they created %s:%s",
          count, total, summaries(created));
    }
    return created;
  }

  private SandboxAssert goOnWith(Supplier<SandboxState> search) {
    // After a fault a retry may have made a second sandbox, or one by another name.
    return (checker.skips() && !alwaysChecker.skips()
            ? Checker.collectingIn(new SoftAssertions())
            : checker)
        .find(search)
        .map(found -> new SandboxAssert(actual.sandbox(found.id()), alwaysChecker))
        .orElseGet(() -> new SandboxAssert(actual.sandbox("(not found)"), Checker.skipping()))
        .describedAs(info.description());
  }

  private SandboxState newestWith(
      String property, String value, Function<SandboxState, String> getter) {
    List<SandboxState> all = Inspections.sandboxesUnnoted(actual);
    return all.stream()
        .filter(each -> getter.apply(each).equals(value))
        .reduce((older, newer) -> newer)
        .orElseThrow(
            () ->
                actual.dropped().sandboxes() > 0
                    ? cannotTell("whether there was a sandbox with the " + property + " " + value)
                    : failure(
                        "Expected a sandbox with the %s %s%s, but there are only:%s",
                        property,
                        value,
                        JUnitSupport.spellingHint(value, all.stream().map(getter).toList()),
                        summaries(all)));
  }

  private AssertionError cannotTell(String question) {
    return failure(
        "Cannot tell %s: the oldest %s ended sandbox(es) were dropped at the limit"
            + " budgets.history_bytes",
        question, actual.dropped().sandboxes());
  }

  private static String summaries(List<SandboxState> sandboxes) {
    return Lines.of(sandboxes.stream().map(Lines::summary).toList());
  }

  /** A program that is opaque and not real came from a recording. */
  private boolean hasReplayed() {
    return actual.sandboxes().stream()
        .map(state -> actual.sandbox(state.id()))
        .filter(sandbox -> sandbox.commandsOpaque() > 0)
        .anyMatch(
            sandbox ->
                sandbox.commands().stream()
                    .noneMatch(run -> run.answer() == CommandRun.Answer.REAL));
  }
}
