package dev.createosemu.internal.docker.egress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirrorLinksTest {
  private static final Origin INDEX = new Origin("https", "index.test", 443);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://127.0.0.1:3141     | é http://127.0.0.1:3141/a http://127.0.0.1:3141 | é https://index.test/a https://index.test
          http://127.0.0.1:3141     | http://index.test/a http://INDEX.test:3141/b    | https://index.test/a https://index.test/b
          http://127.0.0.1:3141     | http://127.0.0.1:31415/ http://127.0.0.1/       | http://127.0.0.1:31415/ http://127.0.0.1/
          http://127.0.0.1:3141     | http://index.test.org/ http://index.test:81/    | http://index.test.org/ http://index.test:81/
          https://repo.test/py/     | https://repo.test:443/py/a https://repo.test/py | https://index.test/a https://index.test
          https://repo.test/py      | https://repo.test/pypi/ https://repo.test/a     | https://repo.test/pypi/ https://repo.test/a
          http://my_repo/py         | <a href="/py/a"> <a href="/pypi">               | <a href="https://index.test/a"> <a href="/pypi">
          http://[::1]:80           | http://[::1]/a                                  | https://index.test/a
          """)
  void onlyLinksToTheMirrorChangeWhereverTheBodyIsCut(String mirror, String body, String expected)
      throws IOException {
    var links = new MirrorLinks(INDEX, MirrorUrl.parse(mirror).orElseThrow());

    for (int pieceBytes = 1; pieceBytes < 400; pieceBytes++) {
      assertThat(copied(links, (body + " ").repeat(3) + body, pieceBytes))
          .isEqualTo((expected + " ").repeat(3) + expected);
    }
  }

  @Test
  void redirectFromPlainHttpToHttpsStays() {
    var links =
        new MirrorLinks(
            new Origin("http", "index.test", 80),
            MirrorUrl.parse("http://127.0.0.1:3141/py").orElseThrow());

    assertThat(links.inHeader("Location", "https://index.test/py/"))
        .isEqualTo("https://index.test/py/");
    assertThat(links.inHeader("Location", "/py/a")).isEqualTo("/a");
  }

  private static String copied(MirrorLinks links, String body, int pieceBytes) throws IOException {
    var out = new ByteArrayOutputStream();
    links.copy(
        new ByteArrayInputStream(body.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, pieceBytes));
          }
        },
        out);
    return out.toString(UTF_8);
  }
}
