package dev.createosemu.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Emulator;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.PastUsage;
import dev.createosemu.Plan;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.ShapeSettings;
import dev.createosemu.testing.Api;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrangingTest {
  private static final SandboxSpec RUNNING = SandboxSpec.running().forAccount("alice");
  private static final String MONTH = "?from=2026-05-29T12:00:00Z";

  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @ParameterizedTest
  @CsvSource({
    "CREATING, running", "RUNNING, running", "PAUSING, paused", "PAUSED, paused",
        "RESUMING, running",
    "FORKING, running", "ERROR, error", "DESTROYING, destroyed", "DESTROYED, destroyed",
        "FAILED, failed"
  })
  void sandboxStartsInAnyStatusAndGoesOnFromThere(SandboxStatus status, String later) {
    Api.Box box =
        api.box(emulator.add(SandboxSpec.of(status).forAccount("alice").withName("given")).id());

    assertThat(box.status()).isEqualTo(status.toString());
    assertThat(box.get("").get("name").asText()).isEqualTo("given");
    api.advance(3);
    assertThat(box.status()).isEqualTo(later);
  }

  @Test
  void sandboxHasItsFilesVariablesAndTraffic() {
    SandboxControl sandbox =
        emulator.add(
            RUNNING
                .withEnv("WHO", "you")
                .withFile("/app/run", "#!/bin/sh\necho hi $WHO > /app/out")
                .withLoad(LoadProfile.steady(Load.of(0.5, 0).withTraffic(100, 0))));

    api.box(sandbox.id()).stdout("/app/run");
    api.advance(10);

    assertThat(sandbox.readFile("/app/out").orElseThrow()).asString().isEqualTo("hi you\n");
    assertThat(sandbox.state().bandwidth().egressBytes()).isEqualTo(1000);
    assertThat(sandbox.state().cpuCores()).isBetween(0.5, 0.52);
  }

  @Test
  void arrangingPassesCapsAndCreditButCountsTowardsThem() {
    api.reset(settings -> settings.plan(Plan.FREE).sandboxes(RUNNING, RUNNING));

    assertThat(api.tryCreate("").text()).contains("quota reached (2 / 1)");
    emulator.account("alice").setCredit(false);
    assertThat(emulator.add(RUNNING).state().status()).isEqualTo(SandboxStatus.RUNNING);
  }

  @Test
  void fullClusterIsARealRefusal() {
    api.reset(settings -> settings.hostCount(1).hostMemoryMib(1024).sandboxes(RUNNING));

    assertThat(api.tryCreate("").status()).isEqualTo(503);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.add(RUNNING))
        .withMessageContaining("no host has room");
  }

  @Test
  void whatTheApiWouldRefuseIsRefusedAndLeavesNothing() {
    emulator.add(RUNNING.withName("taken"));

    for (SandboxSpec wrong :
        List.of(
            RUNNING.withName("taken"),
            RUNNING.withName("No Good"),
            RUNNING.withRootfs("windows"),
            RUNNING.withAutoPause(Duration.ofSeconds(1)),
            RUNNING.withFile("/etc/passwd/x", ""))) {
      assertThatIllegalArgumentException().isThrownBy(() -> emulator.add(wrong));
    }

    assertThatIllegalArgumentException()
        .isThrownBy(() -> emulator.add(RUNNING.withShape("s-1vcpu-1g")))
        .withMessageContaining("did you mean s-1vcpu-1gb?");
    assertThat(emulator.sandboxes()).hasSize(1);
  }

  @Test
  void catalogCanBeReplaced() {
    api.reset(
        settings ->
            settings.shapes(ShapeSettings.of("big", 32, 65_536)).rootfs("mine:1", "debian:13"));

    JsonNode created = api.call("POST /v1/sandboxes", "{'shape':'big'}").data();

    assertThat(created.get("rootfs").asText()).isEqualTo("mine:1");
    assertThat(api.box(created.get("id").asText()).stdout("nproc")).isEqualTo("32\n");
    assertThat(api.call("GET /v1/shapes").data().findValuesAsText("id")).containsExactly("big");
    assertThat(api.tryCreate("'shape':'big'").text()).contains("available: [debian:13 mine:1]");
  }

  @Test
  void pastUsageShowsInMetricsAndListsBehindWhatIsNewer() {
    Api.Box live = api.create();
    emulator.add(PastUsage.month().forAccount("alice"));

    JsonNode window = api.call("GET /v1/metrics" + MONTH).data().get("window");
    List<JsonNode> days =
        api.call("GET /v1/metrics/timeseries" + MONTH + "&bucket=day").data().findValues("spawned");
    JsonNode listed = api.call("GET /v1/sandboxes?limit=500").data();

    assertThat(window.get("spawned").asInt()).isEqualTo(600);
    assertThat(window.get("destroyed").asInt()).isEqualTo(600);
    assertThat(window.at("/lifetime_seconds/p50").asDouble()).isBetween(700.0, 1100.0);
    assertThat(window.at("/bandwidth_bytes/egress").asLong()).isGreaterThan(1L << 30);
    assertThat(days.stream().distinct()).hasSizeGreaterThan(10);
    assertThat(listed.at("/data/0/id").asText()).isEqualTo(live.id());
    assertThat(listed.findValuesAsText("id").stream().map(id -> id.substring(0, 13)))
        .isSortedAccordingTo((a, b) -> b.compareTo(a));
  }

  @Test
  void pastUsageFollowsTheSeedAndThePlan() {
    api.reset(settings -> settings.plan(Plan.BEGINNER).pastUsage(PastUsage.of(7, 10)));
    List<SandboxState> first = emulator.sandboxes();
    api.reset(settings -> settings.plan(Plan.BEGINNER).pastUsage(PastUsage.of(7, 10)));

    assertThat(emulator.sandboxes())
        .hasSize(70)
        .isEqualTo(first)
        .noneMatch(it -> it.shape().contains("8"));
  }
}
