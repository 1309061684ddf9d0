package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void fileIsReadWithOrWithoutAByteOrderMark(String charset) {
    for (String text : List.of("a: é😀", "#中\na: é😀", "{\"a\":\"é😀\"}")) {
      for (String mark : List.of("", "\uFEFF")) {
        Value document = Documents.ofFile((mark + text).getBytes(Charset.forName(charset)));

        assertThat(document.fields().required("a").text()).isEqualTo("é😀");
      }
    }
  }

  @Test
  void fileInAnotherEncodingIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Documents.ofFile("a: café".getBytes(ISO_8859_1)))
        .withMessageContaining("save it as UTF-8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{} {}", "{\"a\":1,\"a\":2}"})
  void requestThatSaysTwoThingsIsRefused(String body) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Documents.ofRequest(body.getBytes(UTF_8)))
        .withMessageStartingWith("not valid JSON at line 1");
  }
}
