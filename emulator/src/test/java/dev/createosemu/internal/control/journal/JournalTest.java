package dev.createosemu.internal.control.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.RecordedRequest;
import dev.createosemu.testing.Api;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
  @AutoClose private final Api api = new Api();

  @Test
  void holdsRequestsAndRepliesButNoControlCalls() {
    api.call("GET /_emulator/clock");
    api.advance(5);
    String reply = api.call("POST /v1/networks?x=1", "{'name':'team'}").text();

    RecordedRequest only = requests().get(0);
    assertThat(requests()).hasSize(1);
    assertThat(only).hasToString("#1 POST /v1/networks?x=1 -> 200");
    assertThat(only.at()).isEqualTo(Api.START.plusSeconds(5));
    assertThat(only.headers())
        .containsEntry("x-api-key", "***")
        .containsEntry("content-type", "application/json");
    assertThat(only.body().text()).isEqualTo("{\"name\":\"team\"}");
    assertThat(only.reply().text()).isEqualTo(reply);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'credentials':{'access_key':'hunter2','SECRET_KEY' : 'a\\'hunter2'}}",
        "{'envs':{'A}':'x','B':'hunter2'},'name':'kept'}",
        "{'env':{'A':'hunter2",
        "{'envs':{'PIN':hunter2}}",
        "{'envs':['A=hunter2']}",
        "{'secretKey':'hunter2','session_token':'hunter2'}",
        "{'secret_key':'hunter2",
        "{'cmd':'curl -H X-Api-Key:skp_sb_hunter2'}",
        "{'cmd':'echo my-hunter2-key'}"
      })
  void secretsAreMaskedEvenInBrokenBodies(String body) {
    api.as("my-hunter2-key")
        .with("Authorization", "Bearer hunter2")
        .call("POST /v1/disks/skp_sb_hunter2?access_token=hunter2", body);

    RecordedRequest request = requests().get(0);
    assertThat(request.toString() + request.headers() + request.body() + request.reply())
        .doesNotContain("hunter2");
    assertThat(request.body().text()).contains("***");
  }

  @Test
  void issuedTokensAreMaskedInReplies() {
    Api.Box box = api.create("'rootfs':'desktop:1','ingress_enabled':true");
    String access = box.call("POST /access-token").data().get("token").asText();
    String viewer = box.get("/computer/screens/screen-0/connect").get("token").asText();

    assertThat(api.call("GET /_emulator/journal").text())
        .contains("vnc.html")
        .doesNotContain(access, viewer);
  }

  @Test
  void streamShowsAsItGoesAndALargeUploadIsCutShort() {
    Api.Box box = api.create();
    box.upload("/big", "x".repeat(100_000));

    try (var stream = box.stream("echo early; sleep 9")) {
      stream.nextFrame();

      assertThat(requests().get(1).body())
          .isEqualTo(new RecordedRequest.Body("x".repeat(16_384), true, false));
      assertThat(requests().get(2).reply().text()).contains("early");
    }
  }

  @Test
  void bodyThatWasNeverReadIsNotTakenForEmpty() {
    api.call("PUT /v1/sandboxes/none/files?path=/f", "payload");

    assertThat(requests().get(0).body()).isEqualTo(new RecordedRequest.Body("", true, false));
  }

  @Test
  void compressedBodyIsKeptInflated() throws IOException {
    var compressed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(compressed)) {
      out.write("{\"secret_key\":\"s\"}".getBytes(StandardCharsets.UTF_8));
    }

    api.with("Content-Encoding", "gzip").call("POST /v1/disks", compressed.toByteArray());

    assertThat(requests().get(0).body().text()).isEqualTo("{\"secret_key\":\"***\"}");
  }

  @Test
  void oldestAreDroppedPastEitherBound() {
    api.reset(settings -> settings.journalRequests(3).journalBytes(20_000));
    for (int i = 0; i < 5; i++) {
      api.call("GET /healthz");
    }
    assertThat(requests()).extracting(RecordedRequest::number).containsExactly(3L, 4L, 5L);

    api.call("POST /v1/networks", "x".repeat(15_000));
    api.call("POST /v1/networks", "x".repeat(15_000));

    assertThat(requests()).extracting(RecordedRequest::number).containsExactly(7L);
    assertThat(api.emulator().journal().dropped()).isEqualTo(6);
  }

  private List<RecordedRequest> requests() {
    return api.emulator().journal().requests();
  }
}
