package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OpenApi;
import dev.createosemu.testing.Reply;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a fork or a snapshot says of the processes that it cannot carry. */
class LostProcessesTest {
  private static final String LOOP = "while sleep 1; do :; done";
  private static final String GAP = "a fork or snapshot cannot carry the running process ";
  private static final String WHY = "fork or snapshot that could not carry what was running";

  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create("'ingress_enabled':true");

  @Test
  void everyRouteOfALostProcessSaysWhyAndKeepsItsStatus() {
    String process = box.spawn(LOOP);
    Api.Box fork = forkOf(box);

    assertThat(api.emulator().unemulated()).containsExactly(GAP + "bash -c " + LOOP);
    assertThat(fork.get(process).get("signal").asText()).isEqualTo("killed");
    assertThat(fork.outputOf(process)).contains(WHY);
    assertExplains(200, fork, "GET /processes", "");
    assertExplains(200, fork, "GET " + process, "");
    assertExplains(200, fork, "GET " + process + "/wait", "");
    assertExplains(409, fork, "POST " + process + "/input", "{'data_base64':'eA=='}");
    assertExplains(409, fork, "POST " + process + "/signal", "{'signal':'SIGINT'}");
    assertExplains(200, fork, "DELETE " + process, "");

    box.resume();
    assertThat(box.get(process).has("emulator_note")).isFalse();
  }

  @Test
  void publicUrlOfABackgroundJobSaysWhyButKeepsItsArguments() {
    api.emulator()
        .stub(CommandStub.of("app").takes(Duration.ofMinutes(1)).serves(80, StubResponse.ok("up")));
    box.stdout("nohup app --token s3cret >/dev/null 2>&1 &");
    Api.Box fork = forkOf(box);

    assertThat(api.emulator().unemulated()).containsExactly(GAP + "app --token s3cret");
    assertThat(visit(fork, 80))
        .startsWith("502 Couldn't reach a service on port 80 inside the sandbox.\n")
        .contains(WHY + " (app)")
        .doesNotContain("s3cret");

    fork.stdout("app >/dev/null 2>&1 &");
    api.advance(60);
    assertThat(visit(fork, 80)).isEqualTo("200 up");
  }

  @Test
  void onlyThePortOfALostListenerIsExplained() {
    box.stdout("nc -lk 9000 >/dev/null 2>&1 &");
    Api.Box fork = forkOf(box);

    assertThat(visit(fork, 9000)).contains(WHY + " (nc)");
    assertThat(visit(fork, 9001)).startsWith("502").doesNotContain(WHY);
  }

  @Test
  void copiesOfACopyStillSayWhy() {
    String process = box.spawn(LOOP);
    Api.Box second = forkOf(forkOf(box));

    assertThat(second.outputOf(process)).containsOnlyOnce(WHY);
    assertExplains(200, second, "GET " + process, "");
    assertThat(visit(second, 80)).contains(WHY);
  }

  @Test
  void fullSnapshotListsItAndEachRestoreSaysWhy() {
    String process = box.spawn(LOOP);
    String snapshot = snapshot("full");
    assertThat(api.emulator().unemulated()).containsExactly(GAP + "bash -c " + LOOP);

    Api.Box restored = restore(snapshot);

    assertExplains(200, restored, "GET " + process, "");
    assertThat(visit(restored, 80)).contains(WHY);
  }

  @Test
  void diskSnapshotLosesNothingThatTheServiceWouldKeep() {
    box.spawn(LOOP);

    assertThat(visit(restore(snapshot("disk")), 80)).startsWith("502").doesNotContain(WHY);
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @Test
  void jobThatAHookLeftIsListedToo() {
    box.stdout("cd /etc/createos/pre-pause.d; printf '#!/bin/sh\\nnc -l 90 &' >a; chmod +x a");
    forkOf(box);

    assertThat(api.emulator().unemulated()).containsExactly(GAP + "nc -l 90");
  }

  @Test
  void whatIsCarriedOrHasEndedIsNotListed() {
    String ended = box.spawn("echo done");
    box.spawn("sleep 600");
    box.stdout("python3 -m http.server 80 -d /etc >/dev/null 2>&1 &");
    Api.Box fork = forkOf(box);

    assertThat(api.emulator().unemulated()).isEmpty();
    assertThat(fork.outputOf(ended)).isEqualTo("done\n");
    assertThat(fork.get("/processes").toString()).doesNotContain("emulator_note");
    assertThat(visit(fork, 80)).startsWith("200");
    assertThat(visit(fork, 81)).doesNotContain(WHY);
  }

  @Test
  void serverThatIsBusyWithAConnectionIsStillCarried() {
    box.stdout("python3 -m http.server 80 -d /etc >/dev/null 2>&1 &");
    box.spawn("exec 3<>/dev/tcp/localhost/80; exec sleep 600");

    snapshot("full");

    assertThat(api.emulator().unemulated()).isEmpty();
  }

  private void assertExplains(int status, Api.Box copy, String call, String json) {
    Reply reply = json.isEmpty() ? copy.call(call) : copy.call(call, json);

    assertThat(reply.status()).as(call).isEqualTo(status);
    assertThat(reply.text()).as(call).contains("\"emulator_note\"", WHY);
    assertThat(OpenApi.violations(copy.route(call), reply)).isEmpty();
  }

  private static Api.Box forkOf(Api.Box source) {
    source.pause();
    return source.fork();
  }

  private String snapshot(String type) {
    JsonNode snapshot = box.call("POST /snapshots", "{'type':'" + type + "'}").data();
    api.advance(60);
    return snapshot.get("id").asText();
  }

  private Api.Box restore(String snapshot) {
    String body = "{'snapshot_id':'" + snapshot + "','ingress_enabled':true}";
    return api.box(api.call("POST /v1/sandboxes", body).data().get("id").asText());
  }

  private String visit(Api.Box copy, int port) {
    return api.as(null).call("GET /_ingress/" + copy.id().substring(3) + "-" + port).toString();
  }
}
