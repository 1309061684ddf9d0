package dev.createosemu.internal.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTextTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 17_000, 18_000, 100_000})
  void textOfAnyLengthHasTheSameBytesAndKnowsHowMany(int repeats) throws IOException {
    var value = List.of("<é\uD83D\uDE00\u2028".repeat(repeats), "half \uD83D", 1.5);
    var text = new JsonText(value);

    byte[] sent = bytesOf(text);

    assertThat(sent).isEqualTo(Json.toBytes(value));
    assertThat(text.length()).isEqualTo(sent.length);
  }

  @Test
  void bytesAreStandardBase64OnOneLine() throws IOException {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);

    assertThat(new String(bytesOf(new JsonText(bytes)), UTF_8))
        .isEqualTo('"' + Base64.getEncoder().encodeToString(bytes) + '"');
  }

  private static byte[] bytesOf(JsonText text) throws IOException {
    var out = new ByteArrayOutputStream();
    text.writeTo(out);
    return out.toByteArray();
  }
}
