package dev.createosemu.internal.control;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.config.SettingsDocument;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.journal.RequestLog;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.platform.EndedSandboxes;
import dev.createosemu.internal.platform.SavedPlatform;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.text.Fingerprint;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A world at one instant, as plain data. It shares its files with the live one. */
public record SavedWorld(
    long seed,
    Scheduler.Saved clock,
    SavedPlatform platform,
    Stubs.Saved stubs,
    Faults.Saved faults,
    RequestLog.Saved journal,
    List<KnownSecret> secrets,
    SortedSet<String> arranged) {

  /** A value that is masked. It may be a disk's credential, so only its fingerprint is stored. */
  @StoredOnce
  record KnownSecret(Secrets.Saved value) {
    @JsonValue
    Fingerprint stored() {
      return value.fingerprint();
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static KnownSecret of(Fingerprint stored) {
      return new KnownSecret(new Secrets.Hashed(stored));
    }
  }

  /** Must be called inside the world. */
  public static SavedWorld of(World world, SaveMode mode, EndedSandboxes ended, int mostRequests) {
    return new SavedWorld(
        world.seed(),
        world.clock().scheduler().save(),
        SavedPlatform.of(world.platform(), mode, ended),
        world.stubs().save(),
        world.faults().save(),
        world.journal().save(mostRequests),
        world.secrets().save().stream().map(KnownSecret::new).toList(),
        new TreeSet<>(world.arranged()));
  }

  public Instant time() {
    return Micros.toInstant(clock.now());
  }

  /** Returns a new world that is as this one was. */
  public World restore(Settings settings, Hosting hosting) {
    return World.empty(settings, seed, time(), hosting)
        .filledBy(world -> fill(world, false, false));
  }

  /**
   * As {@link #restore}, at a start: what the start-up settings put in a world is read afresh, and
   * the time since the stop passes. What a reset gave it in their place goes on as it was.
   */
  public World reopen(
      Settings settings,
      Settings startUp,
      Duration stoppedFor,
      Hosting hosting,
      Consumer<String> notices) {
    Map<String, Object> own = SettingsDocument.write(settings).toMap();
    Map<String, Object> configured = SettingsDocument.write(startUp).toMap();
    Predicate<String> isConfigured = key -> Objects.equals(own.get(key), configured.get(key));
    return World.empty(settings, seed, time(), hosting)
        .filledBy(
            world -> {
              fill(world, isConfigured.test("stubs"), isConfigured.test("faults"));
              if (settings.clockMode() != ClockMode.MANUAL && !stoppedFor.isNegative()) {
                world.clock().advance(stoppedFor);
              }
              ConfiguredSandboxes.addMissing(world, notices);
            });
  }

  private void fill(World world, boolean readsStubs, boolean readsFaults) {
    Accounts accounts = world.platform().accounts();
    world.arranged().addAll(arranged);
    world.secrets().restore(secrets.stream().map(KnownSecret::value).toList());
    world.journal().restore(journal);
    world
        .clock()
        .restore(
            clock,
            () -> {
              if (readsStubs) {
                world.addStubs();
              }
              world.stubs().restore(stubs, !readsStubs);
              platform.restoreInto(world.platform());

              if (readsFaults) {
                Provenance.forEach(
                    world.settings().faults(),
                    fault ->
                        world.faults().add(fault, fault.account().map(accounts::get).orElse(null)));
                world.faults().markAsFromSettings();
              }
              world.faults().restore(faults, accounts, !readsFaults);
            });
  }
}
