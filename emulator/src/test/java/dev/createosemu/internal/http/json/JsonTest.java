package dev.createosemu.internal.http.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void streamGetsTheSameBytesAndIsLeftAlone() throws IOException {
    var value = List.of("<é\uD83D\uDE00\u2028".repeat(10_000), "half \uD83D", 1.5);
    var target =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            throw new AssertionError("flushed");
          }

          @Override
          public void close() {
            throw new AssertionError("closed");
          }
        };

    Json.writeTo(target, value);

    assertThat(target.toByteArray()).isEqualTo(Json.toBytes(value));
  }

  @Test
  void bytesAreStandardBase64OnOneLine() {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);

    assertThat(new String(Json.toBytes(bytes), StandardCharsets.UTF_8))
        .isEqualTo('"' + Base64.getEncoder().encodeToString(bytes) + '"');
  }
}
