package dev.createosemu.internal.http.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RequestIdsTest {
  @Test
  void drawsAsRandomDoes() {
    var random = new Random(7);
    var ids = new RequestIds(7);
    for (int i = 0; i < 100; i++) {
      var expected =
          new UUID(
              (random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
      assertThat(ids.next()).isEqualTo(expected.toString());
    }
  }
}
