package dev.createosemu.internal.control;

import dev.createosemu.Settings;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Ids;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.RevisionRules;
import dev.createosemu.internal.time.WorldClock;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** All the state of one emulator, from its start or a reset until the next. */
public record World(long seed, Platform platform, Stubs stubs) {
  public static World of(Settings settings) {
    long seed = settings.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong());
    var clock = new WorldClock(settings.clockMode(), settings.clockStart().orElseGet(Instant::now));
    var ground =
        new Ground(
            settings,
            RevisionRules.of(settings.revision()),
            clock,
            new Ids(clock.scheduler(), seed));
    var stubs = new Stubs();
    return new World(seed, Platform.on(ground, stubs), stubs);
  }

  public Settings settings() {
    return platform.ground().settings();
  }

  public RevisionRules rules() {
    return platform.ground().rules();
  }

  public WorldClock clock() {
    return platform.ground().clock();
  }

  public void changeStubs(Consumer<Stubs> change) {
    clock().run(() -> change.accept(stubs));
  }

  /** Ends every guest process and every waiting request. */
  public void end() {
    clock().end(platform::destroyMachines);
  }
}
