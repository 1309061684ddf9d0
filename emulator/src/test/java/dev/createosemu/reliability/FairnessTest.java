package dev.createosemu.reliability;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A long computation takes time, and holds up nobody else. */
class FairnessTest {
  private static final String BUSY = "while :; do :; done";

  @AutoClose private final Api api = new Api();

  @ParameterizedTest
  @EnumSource(ClockMode.class)
  void timeoutEndsABusyLoop(ClockMode mode) {
    api.reset(settings -> settings.clockMode(mode));

    assertThat(api.create().stdout("timeout 0.2 bash -c '" + BUSY + "'; echo $?"))
        .isEqualTo("124\n");
  }

  @ParameterizedTest
  @EnumSource(ClockMode.class)
  void otherRequestsAreServedInTheMiddleOfAComputation(ClockMode mode) {
    api.reset(settings -> settings.clockMode(mode).budget(Budget.STEPS, Long.MAX_VALUE));
    Api.Box busy = api.create();
    Api.Box other = api.create();

    try (Wire exec =
        busy.start("POST /exec", ": >/begun; until [ -e /stop ]; do :; done; echo stopped")) {
      eventually(() -> api.emulator().sandbox(busy.id()).readFile("/begun").isPresent());
      assertThat(other.stdout("echo served")).isEqualTo("served\n");
      busy.upload("/stop", "x");

      assertThat(exec.reply().text()).contains("stopped");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {BUSY, "yes | cat | cat >/dev/null", "while sleep 0.01; do :; done & " + BUSY})
  void runawayEndsOnTheRealClockThoughItsProcessesWaitForEachOther(String script) {
    api.reset(settings -> settings.clockMode(ClockMode.REAL).budget(Budget.STEPS, 500_000));

    assertThat(api.create().bash(script).get("stderr").asText()).contains("budgets.steps");
  }

  @Test
  void roundsThatComputeLongerThanTheySleepDoNotPileUp() {
    api.reset(settings -> settings.clockMode(ClockMode.REAL));
    Api.Box box = api.create();

    String stamps =
        box.stdout(
            "for round in 1 2 3; do date +%s%N; for ((i = 0; i < 30000; i++)); do :; done; sleep"
                + " 0.000001; done");

    long[] nanos = stamps.lines().mapToLong(Long::parseLong).toArray();
    assertThat(nanos[2] - nanos[1]).as("more than the sleep").isGreaterThan(1000);
  }

  @Test
  void computingShowsAsCpuAndLeavesTheManualClockAndOtherJobsAlone() {
    Api.Box box = api.create();
    String sleeper = box.spawn("sleep 1");
    box.bash("timeout 2 bash -c '" + BUSY + "'");

    assertThat(api.emulator().clock().now()).isEqualTo(Api.START);
    assertThat(box.get(sleeper).get("state").asText()).isEqualTo("running");
    api.advance(1);
    assertThat(api.emulator().sandbox(box.id()).state().cpuCores()).isEqualTo(1);
    api.advance(2);
    assertThat(api.emulator().sandbox(box.id()).state().cpuCores()).isLessThan(0.1);
  }

  @Test
  void sameRequestsGiveTheSameBytesOnTheManualClock() {
    String race =
        "i=0; trap 'echo $i; exit' TERM; (sleep 0.1; kill $$) & while :; do ((i++)); done";
    String first = api.create().stdout(race);
    api.reset(settings -> settings);

    assertThat(api.create().stdout(race)).isEqualTo(first).matches("[1-9]\\d+\n");
  }

  @Test
  void probesAnswerWhileTheWorldIsHeld() {
    var entered = new CompletableFuture<Boolean>();
    var release = new CompletableFuture<Integer>();
    api.emulator().inject(Fault.notReady());
    api.emulator()
        .stub(CommandStub.of("hold").runs(call -> entered.complete(true) ? release.join() : 1));

    try (Wire exec = api.create().start("POST /exec", "hold")) {
      entered.join();
      List<Integer> statuses =
          List.of(api.call("GET /healthz").status(), api.call("GET /readyz").status());
      release.complete(0);

      assertThat(statuses).containsExactly(200, 503);
      assertThat(exec.status()).isEqualTo(200);
    }
  }
}
