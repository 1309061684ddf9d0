package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Budget;
import dev.createosemu.DroppedHistory;
import dev.createosemu.Emulator;
import dev.createosemu.Limit;
import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.PastUsage;
import dev.createosemu.Revision;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.testing.Api;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The past is dropped oldest first and counted, and metrics outlast it. */
class HistoryBytesTest {
  private final Api api = new Api(settings -> settings.budget(Budget.HISTORY_BYTES, 200_000));
  private final Emulator emulator = api.emulator();

  @AfterEach
  void close() {
    api.close();
  }

  @Test
  void oldestEndedSandboxesGoAndLiveOnesStay() {
    Api.Box live = api.create();
    List<String> ids = createAndDestroy(api, 100);

    DroppedHistory dropped = emulator.dropped();
    assertThat(dropped.createdSandboxes()).isEqualTo(dropped.sandboxes()).isBetween(1L, 99L);
    assertThat(emulator.sandboxes())
        .extracting(SandboxState::id)
        .startsWith(live.id())
        .hasSize(101 - (int) dropped.sandboxes())
        .containsAll(ids.subList((int) dropped.sandboxes(), 100));
    assertThatThrownBy(() -> emulator.sandbox(ids.get(0)).state())
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("budgets.history_bytes");
    assertThat(Emulator.connect(emulator.baseUri()).dropped()).isEqualTo(dropped);
  }

  @Test
  void droppedSandboxesCountTowardsTheDailyCap() {
    createAndDestroy(api, 100);
    emulator.account("alice").setLimit(Limit.SANDBOX_PER_DAY, 100);

    assertThat(api.tryCreate("").text()).contains("(100 / 100)");
  }

  @ParameterizedTest
  @EnumSource(Revision.class)
  void accountMetricsAreThoseOfAWorldThatDropsNothing(Revision revision) {
    api.reset(settings -> settings.revision(revision).budget(Budget.HISTORY_BYTES, 20_000));
    try (Api whole = new Api(settings -> settings.revision(revision))) {
      createAndDestroy(api, 40);
      createAndDestroy(whole, 40);

      for (String call :
          List.of("GET /v1/metrics", "GET /v1/metrics/timeseries", "GET /v1/whoami")) {
        assertThat(api.call(call).data()).isEqualTo(whole.call(call).data());
      }
      assertThat(api.call("GET /v1/metrics").headers())
          .containsEntry("x-emulator-summarized", Long.toString(emulator.dropped().sandboxes()));
      assertThat(whole.call("GET /v1/metrics").headers())
          .doesNotContainKey("x-emulator-summarized");
    }
  }

  @Test
  void mergedSummariesKeepEverySum() {
    try (Api whole = new Api()) {
      emulator.add(PastUsage.of(1, 5000).forAccount("alice"));
      whole.emulator().add(PastUsage.of(1, 5000).forAccount("alice"));

      JsonNode merged = api.call("GET /v1/metrics").data().get("window");
      JsonNode exact = whole.call("GET /v1/metrics").data().get("window");
      assertThat(exact.get("spawned").asInt()).isEqualTo(5000);
      for (String sum :
          List.of(
              "/spawned",
              "/destroyed",
              "/compute/vcpu_seconds",
              "/bandwidth_bytes/egress",
              "/lifetime_seconds/min",
              "/lifetime_seconds/average")) {
        assertThat(merged.requiredAt(sum).asDouble())
            .as(sum)
            .isCloseTo(exact.requiredAt(sum).asDouble(), withinPercentage(1e-6));
      }
      assertThat(api.call("GET /v1/metrics/timeseries").data())
          .isEqualTo(whole.call("GET /v1/metrics/timeseries").data());
      assertThat(emulator.sandboxes()).hasSizeLessThan(100);
    }
  }

  @Test
  void commandsOfAllSandboxesShareTheBound() {
    Api.Box older = api.create();
    Api.Box newer = api.create();
    String script = "ls -d /" + " /".repeat(500);
    older.stdout(script);
    for (int i = 0; i < 5; i++) {
      newer.stdout(script);
    }

    assertThat(emulator.sandbox(older.id()).commands()).isEmpty();
    assertThat(emulator.sandbox(older.id()).commandsDropped()).isPositive();
    assertThat(emulator.sandbox(newer.id()).commands()).isNotEmpty();
    assertThat(emulator.dropped().commands())
        .isEqualTo(
            emulator.sandbox(older.id()).commandsDropped()
                + emulator.sandbox(newer.id()).commandsDropped());
  }

  @Test
  void oldestProcessOutputExpires() {
    Api.Box box = api.create();
    String script = "for i in {10001..20000}; do echo $i; done";
    String older = box.spawn(script);
    String newer = box.spawn(script);

    assertThat(box.call("GET " + older + "/connect").status()).isEqualTo(410);
    assertThat(emulator.dropped().processOutputBytes()).isBetween(1L, 60_000L);
    assertThat(box.call("GET " + newer + "/connect").frames()).hasSize(10_001);
  }

  @Test
  void longSeriesOfFiguresIsThinnedAndKeepsItsTotals() {
    SandboxControl sandbox = emulator.sandbox(api.create().id());
    sandbox.playLoad(
        LoadProfile.bursts(
            Load.NONE, new Load(0.5, 0, 1000, 0), Duration.ofSeconds(2), Duration.ofSeconds(1)));
    api.advance(4000);

    assertThat(emulator.dropped().usagePoints()).isGreaterThan(7000);
    assertThat(sandbox.state().bandwidth().egressBytes()).isEqualTo(2_000_000);
    assertThat(sandbox.samples()).hasSize(360).allMatch(it -> it.egressBytesPerSecond() >= 0);
  }

  @Test
  void oldestChangesOfStatusGo() {
    Api.Box box = api.create();
    for (int i = 0; i < 251; i++) {
      box.pause();
      box.resume();
    }

    assertThat(emulator.sandbox(box.id()).state().history()).hasSize(1000);
    assertThat(emulator.dropped().statusChanges()).isEqualTo(6);
  }

  private static List<String> createAndDestroy(Api where, int count) {
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Api.Box box = where.create();
      where.emulator().sandbox(box.id()).offerTraffic(i, 2L * i);
      where.advance(7L * i);
      box.call("DELETE").data();
      where.advance(1);
      ids.add(box.id());
    }
    return ids;
  }
}
