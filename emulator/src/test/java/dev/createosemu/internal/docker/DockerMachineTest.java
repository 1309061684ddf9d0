package dev.createosemu.internal.docker;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.MachineContract;
import dev.createosemu.testing.OnDocker;

@OnDocker
class DockerMachineTest extends MachineContract {
  @Override
  protected Backend backendFor(Backend.Context context) {
    return new DockerBackend(
        context,
        Engine.ON_PATH,
        notice -> {
          throw new AssertionError(notice);
        });
  }

  @Override
  protected Settings settings() {
    return Settings.builder().guestImage(System.getenv(OnDocker.IMAGE_VARIABLE)).build();
  }
}
