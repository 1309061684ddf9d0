package dev.createosemu.internal.docker.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class ContainersTest {
  private static final Instant NOW = Instant.ofEpochSecond(0x70000000);

  @Test
  void onlyContainersOfAnEmulatorThatRunsNoneAreAbandoned() {
    String listing =
        """
        createos-60000000aaaaaaaa-7-keeper-1 running
        createos-60000000aaaaaaaa-7-sandbox-2 created
        createos-70000000bbbbbbbb-7-keeper-1 created
        createos-70000000cccccccc-7-sandbox-2 created
        createos-60000000dddddddd-7-keeper-1 created
        somebody-elses exited
        """;

    assertThat(Containers.abandonedIn(listing, NOW))
        .containsExactlyInAnyOrder(
            "createos-70000000cccccccc-7-sandbox-2", "createos-60000000dddddddd-7-keeper-1");
  }
}
