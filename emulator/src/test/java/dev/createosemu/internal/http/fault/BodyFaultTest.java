package dev.createosemu.internal.http.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.Operation;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Api.Box;
import dev.createosemu.testing.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BodyFaultTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();
  private final Box box = api.create();

  @Test
  void onlyRequestsWithTheTextAreStruckOrCounted() {
    emulator.inject(Fault.status(500).withBodyContaining("deploy").skip(1).times(1));

    assertThat(echo("build").status()).isEqualTo(200);
    assertThat(echo("deploy").status()).isEqualTo(200);
    assertThat(echo("Deploy").status()).isEqualTo(200);
    assertThat(box.status()).isEqualTo("running");
    assertThat(echo("deploy").status()).isEqualTo(500);
    assertThat(emulator.faults().get(0).description()).contains("body_containing deploy");
  }

  @Test
  void textIsFoundHoweverTheClientEncodedIt() throws IOException {
    emulator.inject(Fault.status(500).withBodyContaining("a && é"));
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write("{\"cmd\":\"a && é\"}".getBytes(UTF_8));
    }

    assertThat(echo("a \\u0026\\u0026 \\u00e9").status()).isEqualTo(500);
    assertThat(
            api.with("Content-Encoding", "gzip")
                .with("Content-Type", "application/json")
                .call(box.route("POST /exec"), zipped.toByteArray())
                .status())
        .isEqualTo(500);
  }

  @Test
  void uploadIsSearchedAndOneThatIsSparedArrivesWhole() {
    emulator.inject(Fault.status(500).withBodyContaining("poison"));
    String large = "0123456789".repeat(BodySearch.MOST_BYTES / 5);

    box.upload("/tmp/large", large);

    assertThat(box.call("GET /files?path=/tmp/large").text()).isEqualTo(large);
    assertThat(api.call(box.route("PUT /files?path=/tmp/a"), "x poison".getBytes(UTF_8)).status())
        .isEqualTo(500);
    assertThat(box.call("GET /files?path=/tmp/a").status()).isEqualTo(404);
  }

  @Test
  void streamFaultIsNarrowedToo() {
    emulator.inject(Fault.failStreamAfter(0).withBodyContaining("two"));

    assertThat(box.call("POST /exec?stream=true", "{'cmd':'echo','args':['one']}").text())
        .contains("one");
    assertThat(box.call("POST /exec?stream=true", "{'cmd':'echo','args':['two']}").text())
        .doesNotContain("two");
  }

  @Test
  void keyWorksRemotelyAndInAConfigFile(@TempDir Path folder) throws IOException {
    Fault fault = Fault.status(500).withBodyContaining("deploy");
    Path file =
        Files.writeString(folder.resolve("c"), "faults: [{status: 500, body_containing: deploy}]");

    try (Emulator remote = Emulator.connect(emulator.baseUri())) {
      remote.inject(fault);
      assertThat(echo("build").status()).isEqualTo(200);
      assertThat(echo("deploy").status()).isEqualTo(500);
      remote.remove(Settings.fromFile(file).faults().get(0));
    }

    assertThat(echo("deploy").status()).isEqualTo(200);
  }

  @Test
  void faultThatCouldMeetNoBodyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> emulator.inject(Fault.status(500).forMethod("GET").withBodyContaining("a")))
        .withMessageContaining("needs a route that takes a body");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fault.fail(Operation.PAUSE).withBodyContaining("a"))
        .withMessageContaining("has no body");
    assertThat(api.call("POST /_emulator/faults", "{'status':500,'body_containing':''}").text())
        .contains("body_containing");
    assertThat(emulator.faults()).isEmpty();
  }

  private Reply echo(String word) {
    return box.call("POST /exec", "{'cmd':'echo','args':['" + word + "']}");
  }
}
