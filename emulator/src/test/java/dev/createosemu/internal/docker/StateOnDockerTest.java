package dev.createosemu.internal.docker;

import static dev.createosemu.internal.docker.TestEngine.docker;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.http.state.StateKeeper;
import dev.createosemu.internal.http.state.Stored;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Reply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnDocker
class StateOnDockerTest {
  private static final String LOOK =
      "cat /root/a /mnt/d/b; stat -c %h /root/a; ls /etc/shells 2>&1 | wc -w";

  @TempDir private Path folder;

  @Test
  void aSaveKeepsRootsDisksCheckpointsSnapshotsAndTemplates() {
    List<String> before = TestEngine.everything();
    try (Api api = TestEngine.start()) {
      Api.Box box = furnish(api);
      String seen = box.stdout(LOOK);
      String process = box.spawn("sleep 1000");
      box.stdout("echo memory > /run/m");
      api.emulator().save("s");

      for (int i = 0; i < 2; i++) {
        box.stdout("echo later | tee /root/a > /mnt/d/b");
        api.emulator().reset();
        api.emulator().restore("s");
        assertThat(box.stdout(LOOK)).isEqualTo(seen);
      }

      assertThat(box.stdout("cat /run/m")).isEqualTo("memory\n");
      assertThat(box.get(process).toString()).contains("killed", "comes from a save");
      api.emulator().deleteSave("s");
      requireTheRest(api, box);
    }
    assertThat(TestEngine.everything()).isEqualTo(before);
  }

  @Test
  void aStateOutlastsAStopAndAKill_untilItIsRemovedWithItsVolume() throws Exception {
    List<String> before = TestEngine.everything();
    String id;
    String seen;
    try (Api api = start()) {
      Api.Box box = furnish(api);
      id = box.id();
      api.emulator().save("s");
      api.emulator().stub(CommandStub.of("/usr/bin/id"));
      box.stdout("echo later | tee -a /root/a >> /mnt/d/b");
      seen = box.stdout(LOOK);
      api.emulator().clearStubs();
    }
    ProcessBuilder command = TestEngine.standalone();
    command.command().add("--state=" + folder);
    Process killed = command.start();
    try {
      Api.Box box = TestEngine.clientOf(killed).box(id);
      assertThat(box.stdout(LOOK)).isEqualTo(seen);
    } finally {
      killed.destroyForcibly().waitFor();
    }

    try (Api api = start()) {
      Api.Box box = api.box(id);
      assertThat(box.stdout(LOOK)).isEqualTo(seen);
      assertThat(box.stdout("id -u; echo more >> /root/link; tail -1 /root/a"))
          .isEqualTo("0\nmore\n");
      requireTheRest(api, box);
      api.emulator().restore("s");
      assertThat(box.stdout(LOOK)).doesNotContain("later");
    }
    StateKeeper.remove(folder);
    assertThat(TestEngine.everything()).isEqualTo(before);
  }

  @Test
  void aProcessThatAnUndoneTestLostIsListedOnlyForATestThatUsesItsSandbox() {
    try (Api api = TestEngine.start()) {
      Api.Box warm = api.create();
      warm.spawn("sleep 1000");
      JUnitSupport.beginTest(api.emulator()).run();

      api.create().stdout("true");
      assertThat(api.emulator().unemulated()).isEmpty();
      warm.stdout("true");
      assertThat(api.emulator().unemulated()).singleElement().asString().contains("sleep 1000");
    }
  }

  @Test
  void refusesAStateWhoseVolumeOrImageHasGone() throws Exception {
    String source = docker("create", TestEngine.IMAGE, "true");
    String image = docker("commit", source);
    docker("rm", source);
    try (Api api = Stored.start(folder, settings().guestImage(image))) {
      api.create();
    }

    docker("image", "rm", image);
    assertThat(refusal()).contains("the engine has no image", "--remove-state");
    docker(
        "volume",
        "rm",
        "createos-state-"
            + Reply.parse(Files.readString(folder.resolve("state.json"))).get("id").asText());
    assertThat(refusal()).contains("the engine has no volume", "--remove-state");

    StateKeeper.remove(folder);
    assertThat(folder).doesNotExist();
  }

  /** Returns the one line of a start that must fail, and change neither folder nor engine. */
  private String refusal() throws Exception {
    List<String> onEngine = TestEngine.everything();
    Map<Path, String> files = Stored.contentsOf(folder);
    ProcessBuilder command = TestEngine.standalone().redirectErrorStream(true);
    command.command().add("--state=" + folder);

    Process refused = command.start();
    try {
      assertThat(refused.waitFor(1, TimeUnit.MINUTES)).isTrue();
      List<String> lines = refused.inputReader(UTF_8).lines().toList();
      assertThat(lines).hasSize(1);
      assertThat(refused.exitValue()).isEqualTo(1);
      assertThat(Stored.contentsOf(folder)).isEqualTo(files);
      assertThat(TestEngine.everything()).isEqualTo(onEngine);
      return lines.get(0);
    } finally {
      refused.destroyForcibly();
    }
  }

  private Api start() {
    return Stored.start(folder, settings());
  }

  private static Settings.Builder settings() {
    return Api.manual().runtime(SandboxRuntime.DOCKER).guestImage(TestEngine.IMAGE);
  }

  private static Api.Box furnish(Api api) {
    TestEngine.build(api, "t", "RUN echo built > /built");
    Api.Box box = api.create();
    box.stdout(
        "echo one > /root/a; ln /root/a /root/link; rm -f /etc/shells; echo first > /workspace/c");
    box.call("POST /checkpoints", "{'path':'/workspace'}").data();
    box.call("POST /snapshots", "{'type':'disk'}").data();
    api.advance(5);
    TestEngine.addDisk(api, "d");
    TestEngine.attach(api, box, "d", "/mnt/d");
    box.stdout("echo two > /mnt/d/b; echo second > /workspace/c");
    return box;
  }

  private static void requireTheRest(Api api, Api.Box box) {
    String checkpoint = box.get("/checkpoints").findValue("id").asText();
    String snapshot = api.call("GET /v1/snapshots").data().findValue("id").asText();
    assertThat(box.stdout("mountpoint /workspace")).isEqualTo("/workspace is a mountpoint\n");
    box.call("POST /checkpoints/" + checkpoint + "/restore").data();
    assertThat(box.stdout("cat /workspace/c")).isEqualTo("first\n");
    JsonNode restored = api.call("POST /v1/sandboxes", "{'snapshot_id':'" + snapshot + "'}").data();
    assertThat(api.box(restored.get("id").asText()).stdout("cat /root/link")).isEqualTo("one\n");
    assertThat(api.create("'rootfs':'t'").stdout("cat /built")).isEqualTo("built\n");
  }
}
