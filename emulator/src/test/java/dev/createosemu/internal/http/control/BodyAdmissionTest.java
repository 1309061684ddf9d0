package dev.createosemu.internal.http.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BodyAdmissionTest {
  private final MemoryLedger ledger = new MemoryLedger(64 << 20);
  private final BodyAdmission admission =
      new BodyAdmission(new WorldClock(ClockMode.MANUAL, Instant.EPOCH), ledger);

  @AfterEach
  void roomIsGivenBack() {
    assertThat(ledger.inTransit().held()).isZero();
  }

  @Test
  void largeBodyNeedsRoomForItsCopies() throws IOException {
    assertThat(inChunks(4 << 20, ControlBody::size)).isEqualTo(4 << 20);
    assertThatThrownBy(() -> inChunks(5 << 20, ControlBody::size))
        .hasMessageContaining("no room for so large a body: the heap of 64 MiB is nearly full");
  }

  @Test
  void bodyInChunksIsRefusedOneBytePastTheLimit() {
    assertThatThrownBy(() -> inChunks((16 << 20) + 1, ControlBody::size))
        .hasMessageContaining("must not exceed 16 MiB");
  }

  @Test
  void largeBodyWhoseCopyFindsNoRoomIsRefused() {
    assertThatThrownBy(() -> inChunks(1 << 20, BodyAdmissionTest::runOut))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("no room for so large a body");
  }

  @Test
  void smallBodyIsNotBlamedForAnExhaustedHeap() {
    assertThatThrownBy(() -> inChunks(100, BodyAdmissionTest::runOut))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void clientThatStallsInALargeBodyHoldsUpNoOther() {
    try (var api = new Api()) {
      Api.Box box = api.create();
      String writeFile = "PUT /_emulator/sandboxes/" + box.id() + "/file";
      try (Wire stalled = api.with("Content-Length", "16000000").open(writeFile)) {
        stalled.write(new byte[15_000_000]);

        api.call(writeFile, "{'path':'/new','content':'" + "x".repeat(1_000_000) + "'}").data();
      }

      assertThat(box.stdout("wc -c </new")).isEqualTo("1000000\n");
    }
  }

  private Object inChunks(int length, Function<ControlBody, Object> work) throws IOException {
    byte[] sent = " ".repeat(length).getBytes(UTF_8);
    return admission.withBody(new ByteArrayInputStream(sent), -1, work);
  }

  private static Object runOut(ControlBody unused) {
    throw new OutOfMemoryError("Java heap space");
  }
}
