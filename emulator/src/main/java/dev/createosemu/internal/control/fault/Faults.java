package dev.createosemu.internal.control.fault;

import dev.createosemu.Fault;
import dev.createosemu.FaultEffect;
import dev.createosemu.FaultState;
import dev.createosemu.Operation;
import dev.createosemu.internal.platform.Troubles;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.time.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A world's faults, oldest first. Use it only inside the world. */
public final class Faults implements Troubles {
  private final List<InjectedFault> faults = new ArrayList<>();
  private final Scheduler scheduler;

  /** A stream of its own, so that a fault changes no id. */
  private final SplittableRandom chance;

  public Faults(Scheduler scheduler, long seed) {
    this.scheduler = scheduler;
    this.chance = new SplittableRandom(~seed);
  }

  /** What a request is chosen by. */
  public record Target(
      String method, String path, @Nullable Account account, @Nullable String sandboxId) {}

  public void add(Fault fault, @Nullable Account account) {
    faults.add(new InjectedFault(fault, account, scheduler.nowMicros()));
  }

  public void clear() {
    faults.clear();
  }

  public boolean isEmpty() {
    return faults.isEmpty();
  }

  public List<FaultState> states() {
    return faults.stream().map(each -> each.stateAt(scheduler.nowMicros())).toList();
  }

  /** Returns the fault that strikes a request as it arrives, or null. */
  public @Nullable InjectedFault strikeRequest(Target target) {
    return strike(target, effect -> !isOfStreams(effect) && !isOfOperations(effect));
  }

  /** Returns the fault that strikes a reply which has turned out to be a stream, or null. */
  public @Nullable InjectedFault strikeStream(Target target) {
    return strike(target, Faults::isOfStreams);
  }

  @Override
  public Course courseOf(Operation operation, Account owner, @Nullable String sandboxId) {
    var spoiling = List.of(new FaultEffect.Stall(operation), new FaultEffect.Fail(operation));
    InjectedFault struck =
        strike(each -> spoiling.contains(each.fault().effect()) && each.covers(owner, sandboxId));
    if (struck == null) {
      return Course.SUCCEEDS;
    }
    return struck.fault().effect() instanceof FaultEffect.Stall ? Course.STALLS : Course.FAILS;
  }

  private @Nullable InjectedFault strike(Target target, Predicate<FaultEffect> isOfKind) {
    return strike(
        each ->
            isOfKind.test(each.fault().effect())
                && each.coversRoute(target.method, target.path)
                && each.covers(target.account, target.sandboxId));
  }

  private @Nullable InjectedFault strike(Predicate<InjectedFault> matches) {
    for (InjectedFault each : faults) {
      if (each.isActiveAt(scheduler.nowMicros())
          && matches.test(each)
          && (each.fault().probability() == 1
              || chance.nextDouble() < each.fault().probability())) {
        each.noteStrike();
        return each;
      }
    }
    return null;
  }

  public static boolean isOfStreams(FaultEffect effect) {
    return effect instanceof FaultEffect.CutStream || effect instanceof FaultEffect.FailStream;
  }

  private static boolean isOfOperations(FaultEffect effect) {
    return effect instanceof FaultEffect.Stall || effect instanceof FaultEffect.Fail;
  }
}
