package dev.createosemu.internal.http.control;

import dev.createosemu.Settings;
import dev.createosemu.internal.control.Hosting;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Daemons;
import java.lang.System.Logger.Level;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A server's worlds: the one at its root, and those with a name. Thread-safe. Making or ending a
 * world may wait for the engine, so neither holds the lock.
 */
public final class Worlds implements AutoCloseable {
  private static final int MOST_EXPIRED_NAMES = 10_000;
  private static final long SWEEP_SECONDS = 1;

  private final ServedWorld root;
  private final Hosting hosting;
  private final Consumer<Settings> requireSafe;
  private final LongSupplier realNanos;
  private final int most;
  private final Duration longestIdle;

  /** Oldest first. */
  private final Map<String, NamedWorld> byName = new LinkedHashMap<>();

  private final Set<String> expired = new LinkedHashSet<>();
  private int inTheMaking;
  private @Nullable ScheduledExecutorService sweeper;
  private boolean closed;

  /** Makes the world at the root, which goes on from what was stored, if anything was. */
  public Worlds(
      Settings startUp,
      @Nullable Storage storage,
      Hosting hosting,
      Consumer<Settings> requireSafe,
      LongSupplier realNanos) {
    this.hosting = hosting;
    this.requireSafe = requireSafe;
    this.realNanos = realNanos;
    this.most = startUp.maxWorlds();
    this.longestIdle = startUp.maxWorldIdle();
    try {
      this.root = new ServedWorld(startUp, storage, hosting, this::safe);
    } catch (RuntimeException e) {
      hosting.runtimes().close();
      throw e;
    }
  }

  public ServedWorld root() {
    return root;
  }

  /** One that records hands its recording back at its end, and writes no file. */
  public NamedWorld add(Settings settings, boolean records) {
    return add(records, (own, rules) -> new ServedWorld(settings, null, own, rules));
  }

  public NamedWorld addFrom(ServedWorld holder, String save) {
    return add(false, (own, rules) -> holder.branch(save, own, rules));
  }

  public List<NamedWorld> all() {
    sweep();
    return named();
  }

  /** Finds one for a request, which must {@link NamedWorld#leave} it. */
  public NamedWorld enter(String name) {
    NamedWorld found = get(name);
    if (!found.enter()) {
      throw expiry(name);
    }
    return found;
  }

  /** Counts a call from Java as a use, or fails if the world has expired. */
  public void touch(NamedWorld world) {
    expireIfAbandoned(world);
    if (!world.touch()) {
      throw new IllegalStateException(expiry(world.name()).message());
    }
  }

  public synchronized boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Says why no world has this name. */
  public synchronized Refusal absenceOf(String name) {
    return expired.contains(name)
        ? expiry(name)
        : Refusal.notFound(
            "there is no world "
                + Text.quote(name)
                + "; one lasts until it is deleted or its server stops");
  }

  /** Ending one twice is harmless. */
  public void end(NamedWorld world) {
    withdraw(world);
    world.served().close();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      if (sweeper != null) {
        sweeper.shutdown();
      }
    }
    named().forEach(this::end);
    root.close();
    hosting.runtimes().close();
  }

  /** Takes one off the server, for a caller that will close it. Of two callers, one is refused. */
  NamedWorld remove(String name) {
    NamedWorld found = get(name);
    if (!withdraw(found)) {
      throw absenceOf(name);
    }
    return found;
  }

  private NamedWorld add(
      boolean records, BiFunction<Hosting, UnaryOperator<Settings>, ServedWorld> maker) {
    var rules = new NamedWorldRules(root.startUpSettings(), records);
    reserve();
    try {
      var key = WorldKey.drawnFrom(Entropy.SOURCE);
      Hosting own = hosting.beside(key, records);
      ServedWorld served = maker.apply(own, settings -> safe(rules.applyTo(settings)));
      var made = new NamedWorld(key, served, own.recordings(), realNanos);
      if (!admit(made)) {
        served.close();
        throw closedFailure();
      }
      return made;
    } finally {
      synchronized (this) {
        inTheMaking--;
      }
    }
  }

  private void reserve() {
    if (!tryToReserve()) {
      sweep();
      if (!tryToReserve()) {
        throw Refusal.Kind.TOO_MANY.because(
            ("the server has %s worlds, which is the limit worlds.max; end each world when its"
                    + " test ends, or raise the limit")
                .formatted(most));
      }
    }
  }

  private synchronized boolean tryToReserve() {
    if (closed) {
      throw closedFailure();
    }
    boolean hasRoom = byName.size() + inTheMaking < most;
    inTheMaking += hasRoom ? 1 : 0;
    return hasRoom;
  }

  private synchronized boolean admit(NamedWorld made) {
    if (closed) {
      return false;
    }
    byName.put(made.name(), made);
    if (sweeper == null) {
      sweeper = Executors.newSingleThreadScheduledExecutor(Daemons.named("createos-worlds"));
      var unused =
          sweeper.scheduleWithFixedDelay(
              this::sweepAndGoOn, SWEEP_SECONDS, SWEEP_SECONDS, TimeUnit.SECONDS);
    }
    return true;
  }

  private NamedWorld get(String name) {
    NamedWorld found;
    synchronized (this) {
      found = byName.get(name);
    }
    if (found == null || expireIfAbandoned(found)) {
      throw absenceOf(name);
    }
    return found;
  }

  private synchronized List<NamedWorld> named() {
    return List.copyOf(byName.values());
  }

  private synchronized boolean withdraw(NamedWorld world) {
    return byName.remove(world.name(), world);
  }

  /** A failure would otherwise end all later sweeps, unseen. */
  private void sweepAndGoOn() {
    try {
      sweep();
    } catch (RuntimeException bug) {
      System.getLogger(Worlds.class.getName()).log(Level.ERROR, "failed to sweep the worlds", bug);
    }
  }

  private void sweep() {
    named().forEach(this::expireIfAbandoned);
    shrink(root);
    named().forEach(each -> shrink(each.served()));
  }

  /** A world drops its past as it adds to it, so an idle one has to be asked. */
  private static void shrink(ServedWorld served) {
    WorldContext context = served.present().platform().context();
    if (context.memory().mustShrink()) {
      context.clock().report(context.memory()::shrink);
    }
  }

  private boolean expireIfAbandoned(NamedWorld world) {
    if (!world.expireAfter(longestIdle)) {
      return false;
    }
    synchronized (this) {
      if (withdraw(world) && expired.add(world.name()) && expired.size() > MOST_EXPIRED_NAMES) {
        expired.remove(expired.iterator().next());
      }
    }
    world.served().close();
    return true;
  }

  private Refusal expiry(String name) {
    return Refusal.notFound(
        "the world %s expired after %s seconds without a request, which is the limit worlds.max_idle"
            .formatted(name, longestIdle.toSeconds()));
  }

  private Settings safe(Settings settings) {
    requireSafe.accept(settings);
    return settings;
  }

  private static Refusal closedFailure() {
    return Refusal.Kind.UNAVAILABLE.because("the emulator is closed");
  }

  /** Loaded with the first named world, since it would slow every start. */
  private static final class Entropy {
    static final SecureRandom SOURCE = new SecureRandom();
  }
}
