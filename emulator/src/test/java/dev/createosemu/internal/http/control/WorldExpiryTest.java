package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.createosemu.Emulator;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Waits;
import dev.createosemu.testing.Wire;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WorldExpiryTest {
  private final AtomicLong realNanos = new AtomicLong();
  private final AtomicInteger finishedRequests = new AtomicInteger();

  @AutoClose
  private final Api root =
      new Api(
          EmbeddedEmulator.start(
              Api.manual().maxWorlds(1).build(),
              new ListenOptions(
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                  "",
                  null,
                  line -> finishedRequests.incrementAndGet(),
                  gap -> {},
                  realNanos::get)));

  private final Emulator emulator = root.emulator().newWorld();
  private final Api world = new Api(emulator).as(emulator.apiKey());

  @Test
  void abandonedWorldSaysThatItExpired() {
    pass(30);

    assertThat(world.call("GET /v1/sandboxes").toString())
        .startsWith("404")
        .contains("expired", "worlds.max_idle");
    assertThatIllegalStateException()
        .isThrownBy(emulator::sandboxes)
        .withMessageContaining("expired");
    assertThat(root.call("GET /_emulator/worlds").data()).isEmpty();
  }

  @Test
  void expiryMakesRoomUnderTheCap() {
    pass(30);

    assertThat(root.call("POST /_emulator/worlds").status()).isEqualTo(200);
  }

  @Test
  void requestsAndCallsFromJavaKeepIt() {
    pass(29);
    world.call("GET /healthz").data();
    Waits.eventually(() -> finishedRequests.get() == 1);
    pass(29);
    emulator.clock().advance(Duration.ofDays(9));
    pass(29);

    assertThat(world.call("GET /healthz").status()).isEqualTo(200);
  }

  @Test
  void openRequestKeepsItUntilThatEnds() {
    try (Wire stream = world.create().stream("sleep 1; echo done")) {
      pass(999);
      assertThat(root.call("GET /_emulator/worlds").data()).hasSize(1);
      world.advance(1);
      assertThat(stream.reply().text()).contains("done");
    }
    Waits.eventually(() -> finishedRequests.get() == 2);

    pass(29);
    assertThat(root.call("GET /_emulator/worlds").data()).hasSize(1);
    pass(1);
    assertThat(root.call("GET /_emulator/worlds").data()).isEmpty();
  }

  private void pass(int minutes) {
    realNanos.addAndGet(Duration.ofMinutes(minutes).toNanos());
  }
}
