package dev.createosemu.internal.http.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlBodyTest {
  private static final int MOST_BYTES = 16 << 20;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_535, 65_536, 65_537, 262_144, 262_145, 327_680, MOST_BYTES})
  void bodyOfAnyLengthIsReadWhole(int length) throws IOException {
    byte[] sent = "0123456".repeat(length / 7 + 1).substring(0, length).getBytes(UTF_8);

    assertThat(inChunks(sent).bytes()).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE"})
  void charactersSurviveTheEdgesOfPieces(String charset) throws IOException {
    String text = "é€😀".repeat(100_000);
    byte[] sent = ("{\"a\":\"" + text + "\"}").getBytes(Charset.forName(charset));

    assertThat(inChunks(sent).document().fields().required("a").text()).isEqualTo(text);
  }

  @Test
  void badByteInALatePieceIsNamed() throws IOException {
    byte[] sent = ("{\"a\":\"" + "x".repeat(400_000) + "\"}").getBytes(UTF_8);
    sent[399_000] = (byte) 0xFF;

    assertThatThrownBy(inChunks(sent)::document)
        .hasMessageContaining("Invalid UTF-8 start byte 0xff");
  }

  private static ControlBody inChunks(byte[] sent) throws IOException {
    var body = new ControlBody();
    assertThat(body.readsToEnd(new ByteArrayInputStream(sent), MOST_BYTES)).isTrue();
    return body;
  }
}
