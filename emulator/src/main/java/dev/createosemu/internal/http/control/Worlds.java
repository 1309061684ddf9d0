package dev.createosemu.internal.http.control;

import dev.createosemu.Fault;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.route.KnownRoutes;
import dev.createosemu.internal.http.service.ServiceApi;
import java.util.function.Consumer;

/** The world that an emulator serves now, which a reset replaces. Thread-safe. */
public final class Worlds {
  private final Settings startUpSettings;
  private final Consumer<String> onNewGap;
  private final Consumer<Settings> requireSafe;
  private final Runtimes runtimes = new Runtimes();
  private volatile ServiceApi api;
  private boolean closed;

  public Worlds(
      Settings startUpSettings, Consumer<String> onNewGap, Consumer<Settings> requireSafe) {
    this.requireSafe = requireSafe;
    this.onNewGap = onNewGap;
    this.startUpSettings = startUpSettings;
    try {
      this.api = serve(startUpSettings);
    } catch (RuntimeException e) {
      runtimes.close();
      throw e;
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
    if (closed) {
      throw new IllegalStateException("the emulator is closed");
    }
    World old = present();
    api = serve(settings);
    old.end();
    return present();
  }

  public synchronized void close() {
    if (!closed) {
      present().end();
      runtimes.close();
      closed = true;
    }
  }

  private ServiceApi serve(Settings settings) {
    requireSafe.accept(settings);
    Provenance.forEach(settings.faults(), fault -> KnownRoutes.require(fault, settings.revision()));
    return new ServiceApi(World.of(settings, runtimes, onNewGap));
  }
}
