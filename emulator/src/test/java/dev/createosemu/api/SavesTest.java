package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Budget;
import dev.createosemu.Emulator;
import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SavesTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @Test
  void goesBackAsOftenAsWanted_alsoAfterAReset() {
    Api.Box box = api.create();
    box.upload("/tmp/a", "saved");
    api.call("POST /_emulator/saves", "{'name':'base'}").data();
    Set<String> nextIds = new HashSet<>();

    for (int i = 0; i < 2; i++) {
      api.advance(60);
      emulator.reset(Api.manual().maintenance(true).build());
      api.call("POST /_emulator/saves/base/restore").data();
      assertThat(emulator.clock().now()).isEqualTo(Api.START);
      assertThat(emulator.journal().requests()).hasSize(2);
      assertThat(box.stdout("cat /tmp/a; echo changed > /tmp/a")).isEqualTo("saved");
      nextIds.add(api.create().id());
    }

    assertThat(nextIds).hasSize(1);
  }

  @Test
  void areListedReplacedAndDeleted_alsoFromAnotherProcess() {
    try (Emulator remote = Emulator.connect(emulator.baseUri())) {
      remote.save("a");
      remote.save("b");
      api.create();
      api.advance(1);
      remote.save("a");
      assertThat(remote.saves())
          .containsExactly(
              new SaveState("b", Api.START, 0), new SaveState("a", Api.START.plusSeconds(1), 1));
      remote.restore("b");
      remote.deleteSave("b");
      assertThat(emulator.sandboxes()).isEmpty();
      assertThat(emulator.saves()).hasSize(1);
      for (Emulator each : List.of(emulator, remote)) {
        assertThatThrownBy(() -> each.restore("b"))
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("no save named \"b\"");
        assertThatThrownBy(() -> each.save("../x"))
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("a save's name");
      }
    }
    assertThat(api.call("DELETE /_emulator/saves/b").status()).isEqualTo(404);
  }

  @Test
  void aProcessThatGoesOnHasTheSameLoadAsIfNothingHadHappened() {
    Api.Box box = api.create();
    box.upload("/tmp/log", "");
    box.spawn("for i in $(seq 300); do :; done; exec tail -f /tmp/log");
    emulator.save("s");
    List<String> runs = new ArrayList<>();

    for (int run = 0; run < 2; run++) {
      for (int i = 0; i < 60; i++) {
        box.stdout("echo line >> /tmp/log");
        api.advance(1);
      }
      runs.add(
          box.stdout("cat /proc/loadavg")
              + box.get("/metrics")
              + api.call("GET /_emulator/sandboxes/" + box.id() + "/samples").text());
      emulator.restore("s");
    }

    assertThat(runs.get(1)).isEqualTo(runs.get(0));
  }

  @Test
  void aProcessThatGoesOnKeepsItsLocksAndItsOpenFiles() {
    Api.Box box = api.create();
    box.spawn("exec 9> /run/lock.a; flock 9; exec sleep 100");
    box.spawn("echo one > /tmp/a; exec tail -F /tmp/a > /run/out 2>&1");
    emulator.save("s");
    emulator.restore("s");

    box.stdout("echo two >> /tmp/a");
    box.stdout(": > /tmp/a");

    assertThat(box.stdout("cat /run/out")).isEqualTo("one\ntwo\ntail: /tmp/a: file truncated\n");
    assertThat(box.stdout("flock -n /run/lock.a true; echo $?")).isEqualTo("1\n");
    api.advance(100);
    assertThat(box.stdout("flock -n /run/lock.a true; echo $?")).isEqualTo("0\n");
  }

  @Test
  void whatCannotGoOnShowsAsKilledOrFailed_andIsListed() {
    Api.Box box = api.create();
    String loop = box.spawn("while true; do sleep 1; done");
    String sleeper = box.spawn("exec sleep 10");
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    api.advance(5);
    emulator.save("s");
    assertThat(emulator.unemulated()).isEmpty();

    emulator.restore("s");

    assertThat(box.get(loop).toString()).contains("killed", "comes from a save");
    assertThat(api.call("GET /v1/templates/t").data().get("status").asText()).isEqualTo("failed");
    assertThat(api.call("GET /v1/templates/t/logs").text())
        .contains("a save cannot carry the build of t");
    assertThat(emulator.unemulated())
        .hasSize(2)
        .allMatch(gap -> gap.startsWith("a save cannot carry"));
    assertThat(box.get(sleeper).get("state").asText()).isEqualTo("running");
    api.advance(5);
    assertThat(box.get(sleeper).get("exit_code").asInt(-1)).isZero();
  }

  @Test
  void countAgainstTheBudgetOfFilesUntilTheyAreDeleted() {
    UnaryOperator<Settings.Builder> small =
        settings -> settings.budget(Budget.STORED_BYTES, 1_500_000);
    String megabyte = "x".repeat(1_000_000);
    api.reset(small);
    api.create().upload("/tmp/a", megabyte);
    emulator.save("s");
    api.reset(small);
    Api.Box box = api.create();

    assertThatThrownBy(() -> box.upload("/tmp/b", megabyte))
        .hasMessageContaining("budgets.stored_bytes");
    emulator.deleteSave("s");
    box.upload("/tmp/b", megabyte);
    assertThat(box.stdout("wc -c < /tmp/b")).isEqualTo("1000000\n");
  }

  @Test
  void countAgainstTheBudgetOfRecords() {
    api.reset(settings -> settings.budget(Budget.LIVE_BYTES, 100_000));
    for (int i = 0; i < 7; i++) {
      api.create();
    }
    emulator.save("first");
    emulator.save("first");

    assertThatThrownBy(() -> emulator.save("second"))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining("budgets.live_bytes");
    assertThat(emulator.saves()).hasSize(1);
  }

  @Test
  void endsTheRequestsOfTheOldWorld() {
    Api.Box box = api.create();
    emulator.save("s");
    try (Wire stream = box.stream("sleep 100")) {
      emulator.restore("s");
      assertThatThrownBy(stream::reply).hasMessageContaining("transfer closed");
    }
    assertThat(box.stdout("pgrep sleep | wc -l")).isEqualTo("0\n");
  }
}
