package dev.createosemu.internal.control.fault;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.FaultState;
import dev.createosemu.Operation;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.context.OperationFaults;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.WorldClock;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A world's faults, oldest first. Thread-safe, because a probe does not enter the world. */
public final class Faults implements OperationFaults {
  private final List<InjectedFault> faults = new ArrayList<>();
  private final WorldClock clock;

  /** A stream of its own, so that a fault changes no id. */
  private final SplittableRandom chance;

  public Faults(WorldClock clock, long seed) {
    this.clock = clock;
    this.chance = new SplittableRandom(~seed);
  }

  /** What a request is chosen by. */
  public record Target(
      String method, String path, @Nullable Account account, @Nullable String sandboxId) {}

  public synchronized void add(Fault fault, @Nullable Account account) {
    faults.add(new InjectedFault(fault, account, clock.scheduler().nowMicros()));
  }

  public synchronized void clear() {
    faults.clear();
  }

  public synchronized boolean isEmpty() {
    return faults.isEmpty();
  }

  public synchronized List<FaultState> states() {
    return faults.stream().map(each -> each.stateAt(clock.scheduler().nowMicros())).toList();
  }

  /** Returns the fault that strikes a request as it arrives, or null. */
  public @Nullable InjectedFault strikeRequest(Target target) {
    return strike(target, FaultKind.Strikes.REQUEST);
  }

  /** Returns the fault that strikes a reply which has turned out to be a stream, or null. */
  public @Nullable InjectedFault strikeStream(Target target) {
    return strike(target, FaultKind.Strikes.STREAM);
  }

  public synchronized void takeBackStrike(InjectedFault struck) {
    struck.takeBackStrike();
  }

  @Override
  public Course courseOf(Operation operation, Account owner, @Nullable String sandboxId) {
    var spoiling = List.of(new FaultEffect.Stall(operation), new FaultEffect.Fail(operation));
    InjectedFault struck =
        strike(
            clock.scheduler().nowMicros(),
            each -> spoiling.contains(each.fault().effect()) && each.covers(owner, sandboxId));
    if (struck == null) {
      return Course.SUCCEEDS;
    }
    return struck.fault().effect() instanceof FaultEffect.Stall ? Course.STALLS : Course.FAILS;
  }

  private @Nullable InjectedFault strike(Target target, FaultKind.Strikes what) {
    return strike(
        Micros.of(clock.peek()),
        each ->
            each.kind().strikes() == what
                && each.coversRoute(target.method, target.path)
                && each.covers(target.account, target.sandboxId));
  }

  private synchronized @Nullable InjectedFault strike(long now, Predicate<InjectedFault> matches) {
    for (InjectedFault each : faults) {
      if (each.isActiveAt(now)
          && matches.test(each)
          && (each.fault().probability() == 1
              || chance.nextDouble() < each.fault().probability())) {
        each.noteStrike();
        return each;
      }
    }
    return null;
  }
}
