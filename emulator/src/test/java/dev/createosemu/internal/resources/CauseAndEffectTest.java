package dev.createosemu.internal.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.SandboxControl;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What runs in a sandbox shows in its metrics and its meter, and is held to its shape. */
class CauseAndEffectTest {
  private static final long MIB = 1 << 20;
  private static final long GIB = 1 << 30;

  @AutoClose private final Api api = new Api();

  @Test
  void idleSandboxShowsSmallFiguresThatVary() {
    Api.Box box = api.create();
    api.advance(300);

    List<JsonNode> points =
        box.get("/metrics/timeseries").get("points").valueStream().skip(1).toList();

    assertThat(points).hasSize(29);
    assertThat(points.stream().map(point -> point.get("cpu_cores_used").asDouble()))
        .doesNotHaveDuplicates()
        .allSatisfy(cores -> assertThat(cores).isBetween(0.001, 0.01));
    assertThat(points.stream().map(point -> point.get("memory_bytes").asLong()))
        .allSatisfy(bytes -> assertThat(bytes).isBetween(40 * MIB, 80 * MIB));
  }

  @Test
  void stressReadsFullWithinTwoScraperPeriodsAndFallsBack() {
    Api.Box box = api.create();
    api.advance(60);

    box.stdout("stress --cpu 4 --timeout 40 >/dev/null 2>&1 &");
    assertThat(cpuPercent(box)).isLessThan(1);
    api.advance(30);
    assertThat(cpuPercent(box)).isEqualTo(100);
    api.advance(10 + 30);
    assertThat(cpuPercent(box)).isLessThan(1);
  }

  @Test
  void sameCpuWorkTakesFourTimesAsLongOnAQuarterCore() {
    api.useAutoClock();
    api.emulator().stub(CommandStub.of("make").computes(Duration.ofSeconds(10), 1));

    assertThat(millisOf(api.create(), "make")).isCloseTo(10_000, within(10.0));
    assertThat(millisOf(api.create("'shape':'s-0.25vcpu-512mb'"), "make"))
        .isCloseTo(40_000, within(10.0));
  }

  @Test
  void twoWorkersShareOneCoreAndNotTwo() {
    api.useAutoClock();
    api.emulator().stub(CommandStub.of("make").computes(Duration.ofSeconds(10), 1));

    assertThat(millisOf(api.create(), "make & make; wait")).isCloseTo(20_000, within(10.0));
    assertThat(millisOf(api.create("'shape':'s-2vcpu-2gb'"), "make & make; wait"))
        .isCloseTo(10_000, within(10.0));
  }

  @Test
  void processPastTheMemoryLimitIsKilledAndSmallerOnesAreSpared() {
    Api.Box box = api.create("'shape':'s-1vcpu-256mb'");
    api.emulator().stub(CommandStub.of("small").uses(0, 50 * MIB).takes(Duration.ofHours(1)));
    api.emulator().stub(CommandStub.of("large").uses(0, 512 * MIB).prints("fitted"));

    assertThat(box.stdout("small >/dev/null 2>&1 & large; echo $?; kill -0 $! && echo alive"))
        .isEqualTo("137\nalive\n");
    assertThat(box.bash("stress --vm 1 --vm-bytes 512M").get("stderr").asText())
        .contains("got signal 9");
  }

  @Test
  void freeAgreesWithTheMetricsRoute() {
    Api.Box box = api.create();
    box.stdout("stress --vm 1 --vm-bytes 300M --vm-keep >/dev/null 2>&1 &");

    JsonNode metrics = box.get("/metrics");

    assertThat(metrics.get("memory_bytes").asLong()).isGreaterThan(340 * MIB);
    assertThat(box.stdout("free -b | awk '/^Mem:/ { print $2, $3 }'"))
        .isEqualTo(
            metrics.get("memory_limit_bytes")
                + " "
                + metrics.get("memory_used_guest_bytes")
                + "\n");
  }

  @Test
  void writingPastTheDiskFailsUntilItIsResized() {
    api.useAutoClock();
    Api.Box box = api.create();
    String write = "dd if=/dev/zero of=/big bs=1M count=12000 status=none";

    assertThat(box.bash(write).get("stderr").asText()).contains("No space left on device");
    box.call("POST /resize", "{'disk_mib':20480}").data();

    assertThat(box.stdout(write + " && df -m / | awk 'NR == 2 { print $2, int($3 / 1000) }'"))
        .isEqualTo("20480 12\n");
    api.advance(10);
    JsonNode points = box.get("/metrics/timeseries").get("points");
    assertThat(points.get(points.size() - 1).get("storage_bytes").asLong())
        .isGreaterThan(12_000 * MIB);
  }

  @Test
  void uploadStallsAtTheQuotaAndGoesOnAfterARecharge() {
    Api.Box box = api.create();
    api.emulator().stub(UrlStub.of("https://store.example/*", StubResponse.ok("stored")));

    try (Wire stream =
        box.stream("truncate -s 6G /big; curl -sS -T /big https://store.example/big")) {
      api.advance(120);
      assertThat(box.get("/bandwidth").get("used_bytes").asLong()).isEqualTo(5 * GIB);
      assertThat(box.get("/bandwidth").get("capped").asBoolean()).isTrue();

      box.call("POST /bandwidth/recharge", "{'add_bytes':" + 2 * GIB + "}").data();
      api.advance(60);

      assertThat(stream.reply().text()).endsWith("{\"stdout\":\"stored\"}\n{\"exit_code\":0}\n");
    }
    assertThat(box.get("/bandwidth").get("used_bytes").asLong())
        .isEqualTo(6 * GIB + "stored".length());
  }

  @Test
  void hostOutsideTheEgressListFailsWithTheContractsExitCode() {
    Api.Box box = api.create("'egress':['pypi.example']");
    api.emulator().stub(UrlStub.of("*", StubResponse.ok("")));

    assertThat(
            box.stdout(
                "for host in pypi.example other.example; do curl -s https://$host; echo $?; done"))
        .isEqualTo("0\n35\n");
  }

  @Test
  void rampAddsToTheBaselineAndStopsWhilePaused() {
    Api.Box box = api.create();
    Load top = Load.of(0, 500 * MIB).withTraffic(1000, 0);
    api.emulator()
        .sandbox(box.id())
        .playLoad(LoadProfile.ramp(Load.NONE, top, Duration.ofSeconds(100)));
    api.advance(47);
    box.pause();
    long usedAtPause = box.get("/bandwidth").get("used_bytes").asLong();

    api.advance(1000);
    box.resume();

    assertThat(usedAtPause).isCloseTo(12_250, within(50L));
    assertThat(box.get("/bandwidth").get("used_bytes").asLong()).isEqualTo(usedAtPause);
    assertThat(box.get("/metrics").get("memory_bytes").asLong()).isCloseTo(314 * MIB, within(MIB));
  }

  @Test
  void pinnedLoadReplacesCommandsUntilItIsCleared() {
    Api.Box box = api.create();
    box.stdout("yes >/dev/null 2>&1 &");
    SandboxControl control = api.emulator().sandbox(box.id());

    control.pinLoad(Load.of(0.25, 4 * GIB));
    assertThat(cpuPercent(box)).isEqualTo(25);
    assertThat(box.get("/metrics").get("memory_pct").asDouble()).isEqualTo(100);
    control.clearLoad();
    assertThat(cpuPercent(box)).isEqualTo(100);
  }

  @Test
  void quotaIsToppedUpOncePerAccountInThirtySecondsAndOnlyWithCredit() {
    api.reset(settings -> settings.autoTopUp(true));
    Api.Box first = api.create();
    Api.Box second = api.create();

    api.emulator().sandbox(first.id()).offerTraffic(5 * GIB - 500 * MIB, 0);
    assertThat(quota(first)).isEqualTo(5 * GIB);
    api.emulator().sandbox(first.id()).offerTraffic(1, 0);
    api.emulator().sandbox(second.id()).offerTraffic(5 * GIB, 0);
    assertThat(List.of(quota(first), quota(second))).containsExactly(6 * GIB, 5 * GIB);

    api.emulator().account("alice").setCredit(false);
    api.advance(30);
    api.emulator().account("alice").setCredit(true);
    api.advance(29);
    assertThat(quota(second)).isEqualTo(5 * GIB);
    api.advance(1);
    assertThat(quota(second)).isEqualTo(6 * GIB);
  }

  private static long quota(Api.Box box) {
    return box.get("/bandwidth").get("quota_bytes").asLong();
  }

  private static double cpuPercent(Api.Box box) {
    return box.get("/metrics").get("cpu_pct").asDouble();
  }

  private static double millisOf(Api.Box box, String script) {
    try (Wire wire = box.start("POST /exec", script)) {
      return wire.reply().data().get("exec_ms").asDouble();
    }
  }
}
