package dev.createosemu.internal.http;

import dev.createosemu.Emulator;
import dev.createosemu.EmulatorContract;
import dev.createosemu.Settings;
import org.junit.jupiter.api.AutoClose;

class EmbeddedContractTest extends EmulatorContract {
  @AutoClose private final Emulator emulator = Emulator.start(Settings.builder().seed(7).build());

  @Override
  protected Emulator emulator() {
    return emulator;
  }
}
