package dev.createosemu.internal.control;

import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.journal.RequestLog;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.platform.SavedPlatform;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/** A world at one instant, as plain data. It shares its files with the live one. */
public record SavedWorld(
    long seed,
    Scheduler.Saved clock,
    SavedPlatform platform,
    Stubs.Saved stubs,
    Faults.Saved faults,
    RequestLog.Saved journal,
    KnownSecrets secrets,
    SortedSet<String> arranged) {

  /** What is masked. It holds disks' credentials, so it never reaches a disk. */
  public record KnownSecrets(List<Secrets.Saved> values) {}

  /** Must be called inside the world. */
  public static SavedWorld of(World world, SaveMode mode, int mostRequests) {
    return new SavedWorld(
        world.seed(),
        world.clock().scheduler().save(),
        SavedPlatform.of(world.platform(), mode),
        world.stubs().save(),
        world.faults().save(),
        world.journal().save(mostRequests),
        new KnownSecrets(world.secrets().save()),
        new TreeSet<>(world.arranged()));
  }

  public Instant time() {
    return Micros.toInstant(clock.now());
  }

  /** Returns a new world that is as this one was. */
  public World restore(Settings settings, Runtimes runtimes, Consumer<String> onNewGap) {
    return World.empty(settings, seed, time(), runtimes, onNewGap)
        .filledBy(world -> fill(world, false));
  }

  /**
   * As {@link #restore}, at a start: what the settings put in a world is read afresh, and the time
   * since the stop passes.
   */
  public World reopen(
      Settings settings, Duration stoppedFor, Runtimes runtimes, Consumer<String> onNewGap) {
    return World.empty(settings, seed, time(), runtimes, onNewGap)
        .filledBy(
            world -> {
              fill(world, true);
              if (settings.clockMode() != ClockMode.MANUAL && !stoppedFor.isNegative()) {
                world.clock().advance(stoppedFor);
              }
              ConfiguredSandboxes.addMissing(world);
            });
  }

  private void fill(World world, boolean readsSettings) {
    Accounts accounts = world.platform().accounts();
    world.arranged().addAll(arranged);
    world.secrets().restore(secrets.values);
    world.journal().restore(journal);
    world
        .clock()
        .restore(
            clock,
            () -> {
              if (readsSettings) {
                world.addStubs();
              }
              world.stubs().restore(stubs, !readsSettings);
              platform.restoreInto(world.platform());
              accounts.keys().forEach(key -> world.secrets().addCredential(Bytes.fromText(key)));
              if (readsSettings) {
                Provenance.forEach(
                    world.settings().faults(),
                    fault ->
                        world.faults().add(fault, fault.account().map(accounts::get).orElse(null)));
                world.faults().markAsFromSettings();
              }
              world.faults().restore(faults, accounts, !readsSettings);
            });
  }
}
