package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.Test;

@OnDocker
class DashboardOnDockerTest extends DashboardOnRuntimeContract {
  DashboardOnDockerTest() {
    super(
        new Api(
            settings ->
                settings
                    .runtime(SandboxRuntime.DOCKER)
                    .guestImage(System.getenv(OnDocker.IMAGE_VARIABLE))));
  }

  @Test
  void fileWithoutASizeIsReadToItsEnd() {
    assertThat(download("/proc/version").text()).startsWith("Linux version").endsWith("\n");
    assertThat(download("/proc/meminfo").text()).contains("MemTotal", "MemFree");
  }
}
