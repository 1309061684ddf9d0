package dev.createosemu.internal.control.fault;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.FaultState;
import dev.createosemu.Operation;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.control.journal.Handling;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.context.OperationFaults;
import dev.createosemu.internal.platform.context.OperationFaults.PlannedOutcome;
import dev.createosemu.internal.recording.version1.Outcome;
import dev.createosemu.internal.resources.SeededRandom;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.WorldClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A world's faults, oldest first. Thread-safe, because a probe does not enter the world. */
public final class Faults implements OperationFaults {
  private final List<InjectedFault> faults = new ArrayList<>();
  private final WorldClock clock;
  private final LiveBudget live;

  /** A stream of its own, so that a fault changes no id. */
  private final SeededRandom chance;

  /** The newest request, with which each operation is noted. */
  private volatile @Nullable Handling newest;

  private Runnable strikeListener = () -> {};

  public Faults(WorldClock clock, long seed, LiveBudget live) {
    this.live = live;
    this.clock = clock;
    this.chance = new SeededRandom(~seed);
  }

  /** Where a request goes. For a public URL, the path is under {@code /_ingress/}. */
  public record Route(String method, String path, boolean isPublicUrl) {}

  /**
   * What a request is chosen by.
   *
   * @param isToRunningSandbox whether its sandbox is running, and is that of its account
   */
  public record Target(
      Route route,
      Polls.RequestLine line,
      Predicate<String> bodyContains,
      @Nullable Account account,
      @Nullable String sandboxId,
      boolean isToRunningSandbox) {}

  public synchronized void add(Fault fault, @Nullable Account account) {
    var injected = new InjectedFault(fault, account, clock.scheduler().nowMicros());
    live.admit(injected, FaultDocument.write(fault).heapBytes());
    faults.add(injected);
  }

  /** Of several that are alike, takes the newest that is not spent, or else the newest. */
  public synchronized void remove(Fault fault) {
    long now = clock.scheduler().nowMicros();
    Map<String, Object> declared = FaultDocument.write(fault).toMap();
    InjectedFault found =
        faults.stream()
            .filter(each -> FaultDocument.write(each.fault()).toMap().equals(declared))
            .reduce(
                (older, newer) -> older.isActiveAt(now) && !newer.isActiveAt(now) ? older : newer)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no such fault to remove: "
                            + FaultDocument.describe(fault, "***")
                            + "; give it whole, as it was injected"));
    faults.remove(found);
    live.release(found);
  }

  /** Removes the one at that place among {@link #states}. */
  public synchronized void removeAt(int index) {
    live.release(faults.remove(index));
  }

  public synchronized void clear() {
    faults.forEach(live::release);
    faults.clear();
  }

  /** The faults in a save. */
  public record Saved(List<InjectedFault.Saved> faults, long chance) {}

  public synchronized Saved save() {
    return new Saved(faults.stream().map(InjectedFault::save).toList(), chance.save());
  }

  /** Adds them after those that there are. */
  public synchronized void restore(Saved saved, Accounts accounts, boolean withThoseFromSettings) {
    chance.restore(saved.chance);
    for (InjectedFault.Saved each : saved.faults) {
      if (withThoseFromSettings || !each.isFromSettings()) {
        InjectedFault injected = InjectedFault.restore(each, accounts);
        live.note(injected, FaultDocument.write(each.fault()).heapBytes());
        faults.add(injected);
      }
    }
  }

  /** Notes that all so far came from the settings. */
  public synchronized void markAsFromSettings() {
    faults.forEach(each -> each.isFromSettings = true);
  }

  public synchronized boolean isEmpty() {
    return faults.isEmpty();
  }

  public synchronized List<FaultState> states() {
    return faults.stream().map(each -> each.stateAt(clock.scheduler().nowMicros())).toList();
  }

  /** Whether some fault needs to see the body of a request, before it can tell if it strikes. */
  public synchronized boolean readBodyOf(Route route) {
    long now = Micros.of(clock.peek());
    return faults.stream()
        .anyMatch(
            each ->
                each.fault().bodyContaining().isPresent()
                    && each.isActiveAt(now)
                    && each.coversRoute(route));
  }

  /** Returns the fault that strikes a request as it arrives, or null. */
  public synchronized @Nullable InjectedFault strikeRequest(Target target, Handling handling) {
    newest = handling;
    InjectedFault struck = strike(target, FaultKind.Strikes.REQUEST);
    faults.forEach(each -> each.noteRequest(target, struck != null));
    return struck;
  }

  /** Returns the fault that strikes a reply which has turned out to be a stream, or null. */
  public @Nullable InjectedFault strikeStream(Target target) {
    return strike(target, FaultKind.Strikes.STREAM);
  }

  /** It is called as a fault strikes, before the client can know. */
  public synchronized void onStrike(Runnable listener) {
    strikeListener = listener;
  }

  public synchronized void takeBackStrike(InjectedFault struck) {
    struck.takeBackStrike();
  }

  @Override
  public PlannedOutcome outcomeOf(Operation operation, Account owner, @Nullable String sandboxId) {
    InjectedFault struck =
        strike(
            clock.scheduler().nowMicros(),
            null,
            each ->
                each.fault().operation().equals(Optional.of(operation))
                    && each.covers(owner, sandboxId),
            each -> true);
    Handling cause = newest;
    if (cause != null) {
      cause.noteOperation(new Handling.BegunOperation(operation, struck != null));
    }
    if (struck == null) {
      return PlannedOutcome.USUAL;
    }
    return switch (struck.kind()) {
      case STALL -> new PlannedOutcome(Outcome.STALLS, Duration.ZERO);
      case FAIL -> new PlannedOutcome(Outcome.FAILS, Duration.ZERO);
      case SLOW ->
          new PlannedOutcome(Outcome.SUCCEEDS, ((FaultEffect.Slow) struck.fault().effect()).by());
      default -> throw new IllegalStateException(struck.kind() + " strikes no operation");
    };
  }

  private @Nullable InjectedFault strike(Target target, FaultKind.Strikes what) {
    return strike(
        Micros.of(clock.peek()),
        target.line,
        each ->
            each.kind().strikes() == what
                && each.coversRoute(target.route)
                && each.covers(target.account, target.sandboxId)
                && (each.kind() != FaultKind.VANISH || target.sandboxId != null)
                && each.fault().bodyContaining().map(target.bodyContains::test).orElse(true),
        each -> each.kind() != FaultKind.VANISH || target.isToRunningSandbox);
  }

  /** Every fault that matches counts it, so that its {@code skip} does not depend on the others. */
  private synchronized @Nullable InjectedFault strike(
      long now,
      Polls.@Nullable RequestLine request,
      Predicate<InjectedFault> matches,
      Predicate<InjectedFault> canStrike) {
    InjectedFault struck = null;
    for (InjectedFault each : faults) {
      boolean isDue =
          each.isActiveAt(now)
              && matches.test(each)
              && each.noteMatch(request)
              && canStrike.test(each);
      double probability = each.fault().probability();
      if (isDue && struck == null && (probability == 1 || chance.nextDouble() < probability)) {
        each.noteStrike();
        strikeListener.run();
        struck = each;
      }
    }
    return struck;
  }
}
