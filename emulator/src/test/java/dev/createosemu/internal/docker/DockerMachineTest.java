package dev.createosemu.internal.docker;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.MachineContract;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.AutoClose;

@OnDocker
class DockerMachineTest extends MachineContract {
  @AutoClose
  private final DockerRuntime runtime =
      new DockerRuntime(
          Engine.ON_PATH,
          settings(),
          null,
          notice -> {
            throw new AssertionError(notice);
          });

  @Override
  protected Backend backendFor(Backend.Context context) {
    return runtime.backendFor(context);
  }

  @Override
  protected Settings settings() {
    return Settings.builder().guestImage(TestEngine.IMAGE).build();
  }
}
