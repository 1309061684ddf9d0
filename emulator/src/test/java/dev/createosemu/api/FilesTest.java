package dev.createosemu.api;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @AutoClose private final Api api = new Api(settings -> settings.revision(Revision.V2026_11));
  private final Api.Box box = api.create();

  @Test
  void anyBytesComeBackAndAreMetered() {
    byte[] bytes = new byte[700_001];
    new Random(1).nextBytes(bytes);

    Reply upload = api.call(box.route("PUT /files?path=/d+ir/%C3%A9%25"), bytes);

    assertThat(upload.text()).endsWith("{\"bytes\":700001,\"path\":\"/d ir/é%\"}}\n");
    assertThat(box.call("GET /files?path=/d%20ir/%C3%A9%25").bytes()).isEqualTo(bytes);
    assertThat(box.get("/bandwidth").toString())
        .contains("\"used_bytes\":700001,\"ingress_bytes\":700001");
  }

  @Test
  void overwritingKeepsTheModeAndOtherNames() {
    box.stdout("echo a long first text > /f; chmod 750 /f; ln /f /g");

    box.upload("/f", "new");

    assertThat(box.call("GET /files?path=/g")).hasToString("200 new");
    assertThat(box.call("GET /files?path=/f").headers()).containsEntry("x-file-mode", "750");
  }

  @Test
  void uploadThatBreaksOffRemovesTheFile() {
    box.upload("/f", "earlier\n");

    Wire watcher;
    try (Wire unused =
        api.with("Content-Length", "100")
            .open(box.route("PUT /files?path=/f"), new byte[] {'\n'})) {
      awaitOutputOf("tail -c +1 -F /f 2>/dev/null | grep -m1 -c '^$'");
      watcher = box.stream("tail -F /f 2>&1 | grep -m1 -e inaccessible -e 'No such file'");
    }

    try (watcher) {
      assertThat(watcher.nextFrame()).contains("stdout");
    }
    assertThat(box.call("GET /files?path=/f").status()).isEqualTo(404);
  }

  @Test
  void ninthTransferIsRefused() {
    box.stdout("truncate -s 1G /large");
    List<Wire> stalled = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      stalled.add(api.open(box.route("GET /files?path=/large")));
      stalled.get(i).status();
    }

    assertThat(box.call("PUT /files?path=/f"))
        .hasToString("429 {\"status\":\"fail\",\"data\":\"file transfer capacity busy\"}");
    stalled.forEach(Wire::close);
  }

  @Test
  void fullDiskRefusesInPlainTextAndRemovesTheFile() {
    box.stdout("fallocate -l $(( $(df -B1 / | awk 'NR == 2 { print $4 }') - 8192 )) /filler");

    Reply reply = api.call(box.route("PUT /files?path=/f"), new byte[1 << 20]);

    assertThat(reply).hasToString("500 write: write /f: no space left on device\n");
    assertThat(box.call("GET /files?path=/f").status()).isEqualTo(404);
  }

  @Test
  void declaredLengthOverTheLimitIsRefusedBeforeTheKey() {
    Reply reply =
        api.as(null).with("Content-Length", "10737418241").call(box.route("PUT /files?path=/f"));

    assertThat(reply.toString()).startsWith("413").contains("file exceeds 10 GiB limit");
  }

  @Test
  void uploadPastTheHeapBudgetNamesItWhileZerosCostNothing() {
    api.reset(settings -> settings.budget(Budget.STORED_BYTES, 1 << 20));
    Api.Box small = api.create();

    assertThat(api.call(small.route("PUT /files?path=/zeros"), new byte[8 << 20]).status())
        .isEqualTo(200);
    assertThat(api.call(small.route("PUT /files?path=/text"), "x".repeat(2 << 20)).toString())
        .startsWith("507")
        .contains("budgets.stored_bytes");
  }

  @Test
  void pathNeedNotBeUtf8() {
    box.upload("/x%FF", "kept");

    assertThat(box.call("GET /files?path=/x%FE").status()).isEqualTo(404);
    assertThat(box.stdout("cat /x$(printf '\\377')")).isEqualTo("kept");
  }

  private void awaitOutputOf(String script) {
    try (Wire stream = box.stream(script)) {
      assertThat(stream.nextFrame()).contains("stdout");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST /pause", "DELETE"})
  void stalledUploadEndsWhenItsSandboxStops(String stop) {
    try (Wire upload =
        api.with("Content-Length", "100").open(box.route("PUT /files?path=/f"), new byte[10])) {
      eventually(
          () ->
              api.emulator().sandbox(box.id()).readFile("/f").map(it -> it.length).orElse(0) >= 10);
      box.call(stop).data();
      api.advance(3);

      assertThat(upload.reply().toString()).contains("500", "internal error");
    }
  }
}
