package dev.createosemu.internal.http.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.StubResponse;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Api.Box;
import dev.createosemu.testing.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PublicUrlFaultTest {
  private static final String ALL = "/_ingress/**";

  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();
  private final Box box = serve();

  @Test
  void statusComesInPlainTextAndSparesTheApi() {
    emulator.inject(
        Fault.status(503, "busy").withRetryAfter(Duration.ofSeconds(2)).forPath(ALL).times(1));

    assertThat(box.status()).isEqualTo("running");
    Reply struck = visit(box, "/");

    assertThat(struck).hasToString("503 busy\n");
    assertThat(struck.headers()).containsEntry("retry-after", "2");
    assertThat(visit(box, "/")).hasToString("200 up");
    assertThat(emulator.journal().requests()).filteredOn(it -> !it.fault().isEmpty()).hasSize(1);
  }

  @Test
  void faultThatDoesNotNameThemSparesThem() {
    Fault fault = Fault.status(500);
    List.of(fault, fault.forPath("/**"), fault.forPath("/*/**"), fault.forSandbox(box.id()))
        .forEach(emulator::inject);

    assertThat(visit(box, "/")).hasToString("200 up");
  }

  @Test
  void itIsNarrowedBySandboxPathAccountAndBody() {
    Box other = serve();
    emulator.inject(Fault.status(500).forPath("/_ingress/*/a").forSandbox(box.id()));
    emulator.inject(Fault.status(501).forPath("/_ingress/" + labelOf(other) + "/b"));
    emulator.inject(Fault.status(502).forPath(ALL).forAccount("bob"));
    emulator.inject(Fault.status(504).forPath(ALL).forAccount("alice").withBodyContaining("x"));

    assertThat(List.of(visit(box, "/a"), visit(other, "/a"), visit(box, "/b"), visit(other, "/b")))
        .extracting(Reply::status)
        .containsExactly(500, 200, 200, 501);
    assertThat(api.call("POST /_ingress/" + labelOf(box) + "/", "x").status()).isEqualTo(504);
    assertThat(api.call("POST /_ingress/" + labelOf(box) + "/", "y")).hasToString("200 up");
  }

  @Test
  void theSamePathStrikesUnderADomain() {
    api.reset(settings -> settings.ingressDomain("sandboxes.test"));
    Api visitor = api.with("Host", labelOf(serve()) + ".sandboxes.test");
    emulator.inject(Fault.status(500).forPath("/_ingress/*/a"));
    emulator.inject(Fault.status(501).forPath("/v1/shapes"));

    assertThat(visitor.call("GET /a").status()).isEqualTo(500);
    assertThat(visitor.call("GET /v1/shapes")).hasToString("200 up");
  }

  @Test
  void replyCanBeLostOrReplaced() {
    emulator.inject(Fault.resetConnection().forPath(ALL).times(1));
    emulator.inject(Fault.loseReply().forPath(ALL).times(1));
    emulator.inject(Fault.reply(StubResponse.ok("mine")).afterWork().forPath(ALL).times(1));

    assertThatRuntimeException().isThrownBy(() -> visit(box, "/"));
    assertThatRuntimeException().isThrownBy(() -> visit(box, "/"));
    Reply replaced = visit(box, "/");
    assertThat(replaced).hasToString("200 mine");
    assertThat(replaced.headers()).containsKey("content-security-policy");
  }

  @Test
  void replyCanBeDelayed() {
    api.useAutoClock();
    Box server = serve();
    Duration delay = Duration.ofMillis(200);
    emulator.inject(Fault.delay(delay).forPath(ALL));
    Instant before = emulator.clock().now();

    assertThat(visit(server, "/")).hasToString("200 up");
    assertThat(emulator.clock().now()).isAfterOrEqualTo(before.plus(delay));
  }

  @Test
  void faultThatCouldStrikeNoneIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.inject(Fault.cutStreamAfter(1).forPath(ALL)))
        .withMessage("cut_stream_after cannot strike a public URL");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.inject(Fault.status(500).forPath("/_ingress/health")))
        .withMessageContaining("<sandbox-ulid>-<port>");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                emulator.inject(
                    Fault.status(500).forPath("/_ingress/" + "0".repeat(26) + "-80/**")))
        .withMessageContaining("sb_" + "0".repeat(26));
  }

  private Box serve() {
    emulator.stub(CommandStub.of("app").serves(3000, StubResponse.ok("up")));
    Box server = api.create("'ingress_enabled':true");
    server.spawn("app");
    return server;
  }

  private Reply visit(Box server, String path) {
    return api.call("GET /_ingress/" + labelOf(server) + path);
  }

  private static String labelOf(Box server) {
    return server.id().substring(3) + "-3000";
  }
}
