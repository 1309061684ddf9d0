package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the dashboard's routes ask of a machine, which every runtime must give. */
abstract class DashboardOnRuntimeContract {
  @AutoClose private final Api api;
  private final Api.Box box;

  DashboardOnRuntimeContract(Api api) {
    this.api = api;
    this.box = api.create();
  }

  @Test
  void largeFileComesWholeAsBytesOrInJson() throws NoSuchAlgorithmException {
    String sum = box.stdout("head -c 41943041 /dev/urandom > /large; md5sum < /large");
    byte[] bytes = download("/large").bytes();

    assertThat(sum)
        .startsWith(HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes)));
    assertThat(api.call(fileRoute("/large")).text().equals(envelopeOf(bytes))).isTrue();
  }

  @Test
  void emptyFileIsStillAFile() {
    box.stdout(": > /empty");

    assertThat(api.call(fileRoute("/empty")).text()).isEqualTo(envelopeOf(new byte[0]));
  }

  @Test
  void downloadOfWhatIsNoFileIsRefused() {
    assertThat(download("/etc").status()).isEqualTo(404);
    assertThat(download("/missing").text()).contains("/missing is no regular file");
  }

  @Test
  void processThatIsEndedDuringAPauseIsGoneAfterIt() {
    String process = box.spawn("sleep 600 & sleep 600; :");
    String owner = api.emulator().sandbox(box.id()).state().userId();
    String call = "POST /_emulator/accounts/%s/call?method=DELETE&path=/v1/sandboxes/%s%s";
    box.pause();

    api.call(call.formatted(owner, box.id(), process)).data();
    box.resume();

    assertThat(box.get(process + "/wait?scope=tree").get("signal").asText()).isEqualTo("killed");
    assertThat(box.stdout("pgrep -c sleep || true")).isEqualTo("0\n");
  }

  Reply download(String path) {
    return api.with("Accept", "application/octet-stream").call(fileRoute(path));
  }

  private String fileRoute(String path) {
    return "GET /_emulator/sandboxes/" + box.id() + "/file?path=" + path;
  }

  private static String envelopeOf(byte[] content) {
    return "{\"status\":\"success\",\"data\":{\"content_base64\":\"%s\"}}"
        .formatted(Base64.getEncoder().encodeToString(content));
  }
}
