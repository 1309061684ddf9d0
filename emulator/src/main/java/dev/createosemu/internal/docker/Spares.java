package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.engine.Containers;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.store.Keeper;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.resources.Allocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gives out sandbox containers that have no root yet. It keeps a few started, of the kinds last
 * used, since the engine takes a hundred times as long to start one as the keeper to finish it.
 */
final class Spares {
  private static final int OF_EACH_KIND = 2;
  private static final int MOST = 3 * OF_EACH_KIND;
  private static final long CPU_PERIOD_MICROS = 100_000;
  private static final Executor WHEN_IDLE =
      CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES, Engine.THREADS);

  /** Lets the new sandbox's first calls go ahead. */
  private static final Executor SHORTLY =
      CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS, Engine.THREADS);

  private final Containers containers;
  private final Keeper keeper;
  private final List<Spare> oldestFirst = new ArrayList<>();
  private final AtomicInteger takers = new AtomicInteger();

  /** What a container cannot change once it has started. */
  record Kind(String image, Allocation allocation, long mostProcesses) {}

  private record Spare(Kind kind, Container container) {}

  Spares(Containers containers, Keeper keeper) {
    this.containers = containers;
    this.keeper = keeper;
  }

  /** Blocks until there is one whose agent has greeted. */
  Container take(Kind kind) {
    takers.incrementAndGet();
    try {
      Container container = liveSpare(kind).orElseGet(() -> start(kind, keeper.running()));
      if (container.greeting().isEmpty()) {
        throw new BackendException("the sandbox's container did not start: " + remove(container));
      }
      SHORTLY.execute(() -> replenish(kind));
      keeper.hold(List.of(container.name()));
      return container;
    } finally {
      takers.decrementAndGet();
    }
  }

  /** Blocks until it is gone, has its files removed, and returns how it ended. */
  String remove(Container container) {
    String end = container.remove();
    keeper.discard(List.of(container.name()));
    return end;
  }

  /** Removes the dead ones that it meets. */
  private Optional<Container> liveSpare(Kind kind) {
    while (true) {
      Container spare = withdraw(kind).orElse(null);
      if (spare == null || (spare.greeting().isPresent() && spare.isAlive())) {
        return Optional.ofNullable(spare);
      }
      Engine.THREADS.execute(() -> remove(spare));
    }
  }

  private synchronized Optional<Container> withdraw(Kind kind) {
    Optional<Spare> found = oldestFirst.stream().filter(it -> it.kind.equals(kind)).findFirst();
    found.ifPresent(oldestFirst::remove);
    return found.map(Spare::container);
  }

  /** In a burst it is left to the last taker, so that spares slow no sandbox down. */
  private void replenish(Kind kind) {
    try {
      Keeper.Running holder = keeper.running();
      while (takers.get() == 0 && addOne(kind, holder)) {
        // One at a time, so that a taker is not kept waiting for the lock.
      }
    } catch (BackendException e) {
      // The next taker hears of it.
    }
  }

  private synchronized boolean addOne(Kind kind, Keeper.Running holder) {
    if (oldestFirst.stream().filter(it -> it.kind.equals(kind)).count() == OF_EACH_KIND) {
      return false;
    }
    if (oldestFirst.size() == MOST) {
      letGo(oldestFirst.stream().filter(it -> !it.kind.equals(kind)).findFirst().orElseThrow());
    }
    var spare = new Spare(kind, start(kind, holder));
    oldestFirst.add(spare);
    WHEN_IDLE.execute(() -> letGo(spare));
    return true;
  }

  private synchronized void letGo(Spare spare) {
    if (oldestFirst.remove(spare)) {
      Engine.THREADS.execute(() -> remove(spare.container));
    }
  }

  private Container start(Kind kind, Keeper.Running holder) {
    List<String> options =
        new ArrayList<>(
            List.of(
                "--volumes-from=" + holder.container().name(),
                // The agent sets the network up with these, and drops them before it runs anything.
                "--cap-add=NET_ADMIN",
                "--cap-add=NET_RAW",
                "--cap-drop=MKNOD"));
    if (holder.hasIpv6()) {
      // Docker before 26 takes ::1 away.
      options.add("--sysctl=net.ipv6.conf.all.disable_ipv6=0");
    }
    if (holder.canLimit("cpu")) {
      // Unlike --cpus, these may ask for more than the engine has.
      options.add("--cpu-period=" + CPU_PERIOD_MICROS);
      options.add("--cpu-quota=" + Math.round(kind.allocation.cpuCores() * CPU_PERIOD_MICROS));
    }
    if (holder.canLimit("memory")) {
      options.add("--memory=" + kind.allocation.memoryBytes());
      options.add("--memory-swap=" + kind.allocation.memoryBytes());
    }
    if (holder.canLimit("pids")) {
      options.add("--pids-limit=" + kind.mostProcesses);
    }
    return containers.startSandbox(options, kind.image);
  }
}
