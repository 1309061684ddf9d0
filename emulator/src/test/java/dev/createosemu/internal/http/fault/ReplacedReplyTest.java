package dev.createosemu.internal.http.fault;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.RecordedRequest;
import dev.createosemu.StubResponse;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that answer in the service's place, before its work or after it. */
class ReplacedReplyTest {
  private static final String UPSTREAM =
      "502 {\"status\":\"error\",\"message\":\"upstream error\",\"code\":502}";
  private static final Fault LATE_502 = Fault.status(502).afterWork().times(1);

  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @Test
  void sandboxExistsThoughTheGatewayAnswered502() {
    api.call("POST /_emulator/faults", "{'status':502,'after_work':true,'times':1}").data();

    assertThat(api.tryCreate("")).hasToString(UPSTREAM);
    assertThat(emulator.sandboxes()).hasSize(1);
    RecordedRequest recorded = emulator.journal().requests().get(0);
    assertThat(recorded.status()).isEqualTo(502);
    assertThat("502 " + recorded.reply().text()).isEqualTo(UPSTREAM);
    assertThat(recorded.fault()).isEqualTo("status 502, after_work, times 1");
  }

  @Test
  void headersOfTheLostReplyGoWithIt() {
    Api.Box box = api.create();
    emulator.inject(Fault.status(502).times(1));
    emulator.inject(LATE_502);

    Reply early = box.call("POST /pause");
    Reply late = box.call("POST /pause");

    assertThat(late.headers().keySet()).isEqualTo(early.headers().keySet());
    assertThat(box.status()).isEqualTo("pausing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST /exec", "POST /exec?stream=true"})
  void commandRunsToItsEndFirst(String call) {
    api.useAutoClock();
    Api.Box box = api.create();
    emulator.inject(LATE_502);

    try (Wire wire = box.start(call, "echo out; sleep 60; echo done > /mark")) {
      assertThat(wire.reply()).hasToString(UPSTREAM);
    }
    assertThat(box.stdout("cat /mark")).isEqualTo("done\n");
  }

  @Test
  void filesMoveButTheirRepliesAreLost() {
    Api.Box box = api.create();
    emulator.inject(LATE_502.times(2));

    assertThat(api.call(box.route("PUT /files?path=/f"), new byte[100_000])).hasToString(UPSTREAM);
    assertThat(box.call("GET /files?path=/f")).hasToString(UPSTREAM);
    assertThat(box.stdout("wc -c < /f")).isEqualTo("100000\n");
  }

  @Test
  void refusalIsLostToo() {
    Api.Box box = api.create();
    emulator.inject(LATE_502.times(2));

    assertThat(api.call("GET /v1/sandboxes/sb_none")).hasToString(UPSTREAM);
    assertThat(box.call("GET /files?path=/none")).hasToString(UPSTREAM);
  }

  @Test
  void connectionIsNotUpgraded() {
    Api.Box box = api.create();
    emulator.inject(LATE_502.times(2));
    Api webSocket =
        api.with("Upgrade", "websocket")
            .with("Connection", "Upgrade")
            .with("Sec-WebSocket-Version", "13")
            .with("Sec-WebSocket-Key", "dGhlIHNhbXBsZSBub25jZQ==");

    assertThat(api.with("Upgrade", "tcp-tunnel").call(box.route("POST /tunnel/7000")))
        .hasToString(UPSTREAM);
    assertThat(webSocket.call(box.route("GET /shell-ws"))).hasToString(UPSTREAM);
  }

  @Test
  void proxysPageIsSentAsGivenAndNoWorkIsDone() {
    api.call(
            "POST /_emulator/faults",
            "{'reply':{'status':502,'headers':{'Content-Type':'text/html','Server':'nginx'},'body':'<h1>é</h1>'}}")
        .data();

    Reply page = api.tryCreate("");

    assertThat(page).hasToString("502 <h1>é</h1>");
    assertThat(page.headers())
        .containsEntry("content-type", "text/html")
        .containsEntry("server", "nginx")
        .containsEntry("content-length", "11");
    assertThat(emulator.sandboxes()).isEmpty();
    assertThat(emulator.faults()).containsExactly(new FaultState("reply 502", 1, true));
  }

  @Test
  void brokenJsonCanFollowTheWork() {
    emulator.inject(Fault.reply(StubResponse.ok("{\"status\":\"succ")).afterWork());

    assertThat(api.tryCreate("")).hasToString("200 {\"status\":\"succ");
    assertThat(emulator.sandboxes()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20_000})
  void replyMayBeOnlyASize(int size) {
    emulator.inject(Fault.reply(StubResponse.of(200).withSize(size)));

    assertThat(api.call("GET /v1/whoami").bytes()).isEqualTo(new byte[size]);
  }
}
