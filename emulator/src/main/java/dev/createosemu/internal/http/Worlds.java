package dev.createosemu.internal.http;

import dev.createosemu.Settings;
import dev.createosemu.internal.control.World;

/** The world that an emulator serves now, which a reset replaces. Thread-safe. */
final class Worlds {
  private final Settings startUpSettings;
  private volatile ServiceApi api;
  private boolean closed;

  Worlds(Settings startUpSettings) {
    this.startUpSettings = startUpSettings;
    this.api = new ServiceApi(World.of(startUpSettings));
  }

  Settings startUpSettings() {
    return startUpSettings;
  }

  ServiceApi api() {
    return api;
  }

  World present() {
    return api.world();
  }

  synchronized void reset(Settings settings) {
    if (closed) {
      throw new IllegalStateException("the emulator is closed");
    }
    World old = present();
    api = new ServiceApi(World.of(settings));
    old.end();
  }

  synchronized void close() {
    if (!closed) {
      present().end();
      closed = true;
    }
  }
}
