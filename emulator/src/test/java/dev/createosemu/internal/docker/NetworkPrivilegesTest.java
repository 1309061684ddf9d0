package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.Test;

@OnDocker
class NetworkPrivilegesTest {
  private static final long NET_ADMIN_AND_NET_RAW = 1 << 12 | 1 << 13;

  @Test
  void neitherTheAgentNorAGuestKeepsWhatSetTheNetworkUp() {
    try (Api api = TestEngine.start()) {
      String sets = api.create().stdout("awk '/^Cap/ { print $2 }' /proc/{1,self}/status");

      assertThat(sets.lines().map(set -> Long.parseLong(set, 16) & NET_ADMIN_AND_NET_RAW))
          .hasSize(10)
          .containsOnly(0L);
    }
  }
}
