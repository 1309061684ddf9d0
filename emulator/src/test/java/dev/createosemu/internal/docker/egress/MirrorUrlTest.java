package dev.createosemu.internal.docker.egress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MirrorUrlTest {
  @ParameterizedTest
  @CsvSource({
    "http://127.0.0.1:3141/, http, 127.0.0.1, 3141, ''",
    "https://my_repo/a/+b/, https, my_repo, 443, /a/+b",
    "http://[::1], http, [::1], 80, ''"
  })
  void isReadAsTheSettingTakesIt(String url, String scheme, String host, int port, String folder) {
    Settings settings = Settings.builder().forward("Index.test:443", url).build();

    assertThat(Internet.of(settings).mirrorOf("index.test", 443))
        .contains(new MirrorUrl(new Origin(scheme, host, port), folder));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftp://a.test",
        "http://",
        "http://a.test:0",
        "http://a.test:65536",
        "http://me:secret@a.test",
        "http://a.test/?b",
        "http://a.test/#b",
        "http://a.test/a b",
        "a.test:80/b"
      })
  void badOneIsRefusedByItsName(String url) {
    assertThatThrownBy(() -> Settings.builder().forward("index.test:443", url))
        .hasMessageStartingWith("forward.index.test:443 must be an http or https URL")
        .hasMessageNotContaining("secret");
  }
}
