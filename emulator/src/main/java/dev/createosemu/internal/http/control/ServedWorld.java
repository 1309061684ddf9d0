package dev.createosemu.internal.http.control;

import dev.createosemu.ClockMode;
import dev.createosemu.Fault;
import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.control.Hosting;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.route.KnownRoutes;
import dev.createosemu.internal.http.service.ServiceApi;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.CannotSaveException;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.EndedSandboxes;
import dev.createosemu.internal.platform.basics.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The world that is served at one base URL now, which a reset or a restore replaces, and the saves.
 * Thread-safe.
 */
public final class ServedWorld {
  private final Settings startUpSettings;
  private final Hosting hosting;
  private final UnaryOperator<Settings> rules;
  private final boolean isStored;
  private final Runtimes runtimes;
  private final Saves saves;
  private final EndedSandboxes storedLast = new EndedSandboxes();
  private volatile ServiceApi api;

  /** The visits that the present world began with, if it began from the start-up settings. */
  private long visitsWhenFresh = -1;

  private boolean closed;

  /**
   * Goes on from what was stored, if anything was.
   *
   * @param rules return the settings that a world gets, or refuse those that were asked for
   */
  ServedWorld(
      Settings startUpSettings,
      @Nullable Storage storage,
      Hosting hosting,
      UnaryOperator<Settings> rules) {
    this(startUpSettings, storage, null, hosting, rules);
  }

  private ServedWorld(
      Settings startUpSettings,
      @Nullable Storage storage,
      @Nullable Save from,
      Hosting hosting,
      UnaryOperator<Settings> rules) {
    this.hosting = hosting;
    this.runtimes = hosting.runtimes();
    this.saves = new Saves(runtimes);
    this.rules = rules;
    this.startUpSettings = startUpSettings;
    this.isStored = storage != null;
    StoredWorlds stored = storage == null ? null : storage.stored();
    if (storage != null) {
      runtimes.openStorage(
          storage.id(), checked(startUpSettings), stored == null ? null : stored.files().toList());
    }
    if (storage != null && stored != null) {
      this.api = reopen(stored, storage.notices());
    } else {
      this.api = from == null ? serve(startUpSettings) : serve(from);
    }
    saves.replace(stored == null ? List.of() : stored.saves(), present());
    saves.all().forEach(save -> runtimes.hold(save.files()));
    this.visitsWhenFresh = stored == null && from == null ? present().clock().visits() : -1;
  }

  /** Returns another that starts from one of this one's saves, and has no saves of its own. */
  ServedWorld branch(String name, Hosting itsHosting, UnaryOperator<Settings> itsRules) {
    Save save = hold(name);
    try {
      return new ServedWorld(save.settings(), null, save, itsHosting, itsRules);
    } finally {
      runtimes.release(save.files());
    }
  }

  public Settings startUpSettings() {
    return startUpSettings;
  }

  public ServiceApi api() {
    return api;
  }

  public World present() {
    return api.world();
  }

  public void inject(Fault fault) {
    World world = present();
    KnownRoutes.require(fault, world.settings().revision());
    world.inject(fault);
  }

  /** Returns the new world, or keeps the old one if the settings are refused. */
  public synchronized World reset(Settings settings) {
    requireOpen();
    swap(serve(settings));
    visitsWhenFresh = settings.equals(startUpSettings) ? present().clock().visits() : -1;
    return present();
  }

  public synchronized SaveState save(String name) {
    Save save = take(Save.requireName(name));
    saves.add(save, present());
    return save.state();
  }

  /** Returns the new world, or keeps the old one if it cannot be made. */
  public synchronized World restore(String name) {
    restore(saves.get(name));
    return present();
  }

  public List<SaveState> saves() {
    return saves.all().stream().map(Save::state).toList();
  }

  public synchronized void deleteSave(String name) {
    requireOpen();
    saves.delete(name, present());
  }

  /**
   * Starts a test in the world as it is, with an empty journal and nothing that counts as a leak.
   * Returns what undoes the test.
   */
  public synchronized Runnable beginTest() {
    World world = present();
    if (world.clock().visits() == visitsWhenFresh && world.journal().isUnused()) {
      reset(startUpSettings);
      return () -> reset(startUpSettings);
    }
    world.clock().run(world.platform().sandboxes()::markArranged);
    world.journal().clear();
    world.platform().context().gaps().takeUnreported();
    world.stubs().takeFailure();
    Save before = take("");
    return () -> undoTest(before);
  }

  /** Returns what stays equal for as long as there is nothing new to store. */
  public Object revision() {
    World world = present();
    return List.of(world.clock(), world.clock().visits());
  }

  /**
   * Hands all that is to be stored to an action, which runs inside the world. It must be released
   * once it is no longer what a start would find.
   */
  public synchronized <T> T withStored(int mostRequests, Function<StoredWorlds, T> action) {
    requireOpen();
    saves.all().forEach(save -> runtimes.hold(save.files()));
    return present()
        .clock()
        .call(
            () ->
                action.apply(
                    new StoredWorlds(
                        Instant.now(),
                        Save.of(
                            "",
                            api,
                            SaveMode.IN_PLACE,
                            storedLast,
                            mostRequests,
                            saves.liveBytes()),
                        saves.all())));
  }

  public void release(StoredWorlds stored) {
    runtimes.release(stored.files());
  }

  public synchronized void close() {
    if (!closed) {
      closed = true;
      present().end();
      if (hosting.key() != null) {
        // The root's go with the runtime, or stay with the stored state.
        saves.all().forEach(save -> runtimes.release(save.files()));
      }
    }
  }

  private synchronized Save hold(String name) {
    requireOpen();
    Save save = saves.get(name);
    runtimes.hold(save.files());
    return save;
  }

  private Save take(String name) {
    requireOpen();
    Save save =
        present()
            .clock()
            .call(
                () ->
                    Save.of(
                        name,
                        api,
                        SaveMode.COPY,
                        new EndedSandboxes(),
                        Integer.MAX_VALUE,
                        saves.liveBytes()));
    try {
      save.files().forEach(SavedFiles::await);
    } catch (BackendException e) {
      runtimes.release(save.files());
      throw new CannotSaveException(String.valueOf(e.getMessage()));
    }
    return save;
  }

  private void restore(Save save) {
    requireOpen();
    swap(serve(save));
    visitsWhenFresh = -1;
  }

  private synchronized void undoTest(Save before) {
    try {
      restore(before);
      // What the save could not carry is no fault of a later test, until that reaches for it.
      present().changeStubs(stubs -> stubs.keepOnlyGapsOf(before.world().stubs()));
    } finally {
      runtimes.release(before.files());
    }
    // The test's time is undone too, unless the clock follows the wall's and nothing would expire.
    Duration behind = Duration.between(present().clock().peek(), Instant.now());
    if (before.settings().clockMode() != ClockMode.MANUAL
        && before.settings().clockStart().isEmpty()
        && before.state().liveSandboxes() == 0
        && !behind.isNegative()) {
      present().clock().advance(behind);
    }
  }

  private void swap(ServiceApi next) {
    World old = present();
    saves.countIn(next.world());
    api = next;
    old.end();
  }

  public synchronized void requireOpen() {
    if (closed) {
      throw Refusal.Kind.UNAVAILABLE.because("the emulator is closed");
    }
  }

  private ServiceApi serve(Settings settings) {
    return new ServiceApi(World.of(checked(settings), hosting));
  }

  private ServiceApi serve(Save save) {
    return serve(save, save.world().restore(checked(save.settings()), hosting));
  }

  private ServiceApi reopen(StoredWorlds stored, Consumer<String> notices) {
    Save save = stored.present();
    Duration stoppedFor = Duration.between(stored.takenAt(), Instant.now());
    return serve(
        save,
        save.world()
            .reopen(checked(save.settings()), startUpSettings, stoppedFor, hosting, notices));
  }

  private static ServiceApi serve(Save save, World restored) {
    var served = new ServiceApi(restored);
    served.restore(save.api());
    return served;
  }

  private Settings checked(Settings settings) {
    if (isStored
        && (settings.record().isPresent()
            || settings.recording().isPresent()
            || settings.recordedCommands().isPresent())) {
      throw new IllegalArgumentException(
          "--state cannot be used with recordings, which follow one history from its start");
    }
    Provenance.forEach(settings.faults(), fault -> KnownRoutes.require(fault, settings.revision()));
    return rules.apply(settings);
  }
}
