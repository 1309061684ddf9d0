package dev.createosemu.internal.shared;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.explore.Exploration;
import dev.createosemu.internal.control.explore.ExplorationOptions;
import dev.createosemu.internal.control.explore.FailurePoint;
import dev.createosemu.internal.control.explore.Outcome;
import dev.createosemu.internal.control.explore.Run;
import dev.createosemu.internal.control.explore.Verdict;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.control.ExplorationRoutes;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One test's exploration, for emulators in this JVM: what {@code POST /_emulator/exploration} does,
 * with the plan kept here. Its runs must come one after another.
 */
public final class Explorer {
  public static final int USUAL_MAX_RUNS = ExplorationOptions.USUAL_MAX_RUNS;

  private final ExplorationOptions options;
  private @Nullable Exploration plan;

  /** The plan once the present run is over. */
  private @Nullable Exploration rest;

  private volatile @Nullable World world;
  private long setUpRequests;

  /** The parameters are those of {@link ExplorationOptions}. */
  public Explorer(
      int depth,
      int maxRuns,
      List<String> only,
      List<String> except,
      boolean repeatedCommands,
      double hangSeconds) {
    options = new ExplorationOptions(depth, maxRuns, only, except, repeatedCommands, hangSeconds);
  }

  /**
   * Why a run has not passed.
   *
   * @param isFailure false if the run only proves nothing
   */
  public record Objection(boolean isFailure, String message) {}

  /** Ends the set-up of a run, and injects its faults unless it is the clean one. */
  public void begin(Emulator emulator) {
    world = worldOf(emulator);
    setUpRequests = worldOf(emulator).journal().newestNumber();
    if (plan != null) {
      plan.next().orElseThrow().faults().forEach(emulator::inject);
    }
  }

  /** The listener is called as a fault strikes, before the client can know. */
  public static void onStrike(Emulator emulator, Runnable listener) {
    worldOf(emulator).faults().onStrike(listener);
  }

  /** Whether a sandbox is of the run that began last. Any thread may ask. */
  public boolean holds(SandboxControl sandbox) {
    World its = Inspections.worldOf(sandbox);
    return its != null && its.equals(world);
  }

  /** Whether a sandbox has a timeout, so that it is no leak. */
  public static boolean expires(SandboxControl sandbox) {
    World its = Objects.requireNonNull(Inspections.worldOf(sandbox));
    return its.clock()
        .call(
            () -> {
              Sandbox found = its.platform().sandboxes().find(sandbox.id());
              return found != null && found.origin().lifetime() != null;
            });
  }

  /** Plans from the clean run, which has passed. */
  public void plan(Emulator emulator, double seconds) {
    rest = Exploration.after(runIn(emulator), seconds, options);
  }

  /** Goes on to the next run and returns its name, also if the last one was never judged. */
  public Optional<String> advance() {
    plan = Objects.requireNonNull(rest);
    rest = plan.withoutNext();
    return plan.next().map(FailurePoint::name);
  }

  /** Returns nothing while the run may yet end. */
  public Optional<Objection> judgeRunning(Emulator emulator, double seconds) {
    return judge(emulator, new Outcome(Outcome.Kind.RUNNING, List.of(), seconds));
  }

  /** Returns nothing if the run has passed. */
  public Optional<Objection> judgeThrown(Emulator emulator, Throwable thrown) {
    return judge(emulator, new Outcome(Outcome.Kind.THREW, List.of(thrown.toString()), 0));
  }

  /** The same for a run whose code returned, with the messages of the assertions that failed. */
  public Optional<Objection> judgeReturned(Emulator emulator, List<String> failures) {
    var kind = failures.isEmpty() ? Outcome.Kind.RETURNED : Outcome.Kind.ASSERTION_FAILED;
    return judge(emulator, new Outcome(kind, failures, 0));
  }

  /** Says what the cap left out, once there is no next run. */
  public Optional<String> leftOut() {
    return Objects.requireNonNull(plan).leftOutMessage();
  }

  /** Keeps an emulator open and answers nothing, which parks a thread that nothing else stops. */
  public static void holdForEver(Emulator emulator) {
    ((EmbeddedEmulator) emulator).holdForEver();
  }

  private Optional<Objection> judge(Emulator emulator, Outcome outcome) {
    Exploration.Step step = Objects.requireNonNull(plan).judge(runIn(emulator), outcome);
    Verdict verdict = step.verdict();
    if (verdict.kind() != Verdict.Kind.RUNNING) {
      rest = step.rest();
    }
    return switch (verdict.kind()) {
      case PASSED, RUNNING -> Optional.empty();
      case FAILED -> Optional.of(new Objection(true, verdict.message()));
      case SKIPPED -> Optional.of(new Objection(false, verdict.message()));
    };
  }

  private Run runIn(Emulator emulator) {
    return ExplorationRoutes.runIn(worldOf(emulator), setUpRequests);
  }

  private static World worldOf(Emulator emulator) {
    return ((EmbeddedEmulator) emulator).present();
  }
}
