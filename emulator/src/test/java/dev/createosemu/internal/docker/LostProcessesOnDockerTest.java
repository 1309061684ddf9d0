package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class LostProcessesOnDockerTest {
  @AutoClose private final Api api = TestEngine.start();
  private final Api.Box box = api.create("'ingress_enabled':true");

  @Test
  void forkSaysThatItCarriesNoProcess() {
    String process = box.spawn("sleep 600");
    box.stdout(
        "setsid python3 -m http.server 8000 >/dev/null 2>&1 &\n" + TestEngine.untilListening(8000));
    box.pause();
    Api.Box fork = box.fork();

    assertThat(api.emulator().unemulated())
        .satisfiesExactly(
            gap -> assertThat(gap).contains("cannot carry", "sleep 600"),
            gap -> assertThat(gap).contains("cannot carry", "http.server"));
    assertThat(fork.get(process).get("emulator_note").asText()).contains("could not carry");
    assertThat(api.call("GET /_ingress/" + fork.id().substring(3) + "-8000").toString())
        .startsWith("502")
        .contains("could not carry");
  }

  @Test
  void fullSnapshotListsWhatStillRuns() {
    box.stdout("echo ended");
    box.stdout("sleep 600 >/dev/null 2>&1 &");

    box.call("POST /snapshots", "{'type':'full'}").data();
    api.advance(60);

    assertThat(api.emulator().unemulated()).singleElement().asString().contains("sleep 600");
  }
}
