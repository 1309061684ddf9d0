package dev.createosemu.internal.docker;

import static dev.createosemu.testing.NamedWorlds.at;
import static dev.createosemu.testing.NamedWorlds.end;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Waits;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class WorldsOnDockerTest {
  private static final String PYTHON = "python3 -c 'print(6 * 7)'";

  @AutoClose private final Api root = TestEngine.start();

  @Test
  void worldsOfOneSeedShareTheKeeperAndNothingElse() {
    Api one = new Api(root.emulator().newWorld());
    Api other = new Api(root.emulator().newWorld());
    Api.Box first = withDisk(one, "one");
    Api.Box twin = withDisk(other, "other");

    assertThat(twin.id()).isEqualTo(first.id());
    assertThat(TestEngine.containersOf(ProcessHandle.current()))
        .filteredOn(name -> name.contains("keeper"))
        .hasSize(1);
    assertThat(first.stdout("cat /own /mnt/data/own")).isEqualTo("one\none\n");
    one.close();
    assertThat(twin.stdout("cat /own /mnt/data/own")).isEqualTo("other\nother\n");
  }

  @Test
  void worldOutlastsTheSaveThatItCameFromAndLeavesNoFiles() {
    Api source = new Api(root.emulator().newWorld());
    Api.Box box = source.create();
    box.stdout("echo saved > /marker-of-the-save");
    source.emulator().save("base");
    Api copy = new Api(source.emulator().newWorld("base"));
    source.close();

    assertThat(copy.box(box.id()).stdout("cat /marker-of-the-save")).isEqualTo("saved\n");
    copy.close();
    Waits.eventually(
        () -> TestEngine.inStore("find . -name marker-of-the-save 2>/dev/null; true").isBlank());
  }

  @Test
  void recordingIsHandedBackAndReplaysWithoutAnEngine() {
    JsonNode made = root.call("POST /_emulator/worlds?record=true").data();
    assertThat(at(made).create().stdout(PYTHON)).isEqualTo("42\n");
    JsonNode end = end(root, made);
    byte[] recording = end.get("recording_text").asText().getBytes(UTF_8);

    try (var simulated = new Api()) {
      Api replay = at(simulated.call("POST /_emulator/worlds", recording).data());
      assertThat(replay.create().stdout(PYTHON)).isEqualTo("42\n");
    }
  }

  private static Api.Box withDisk(Api api, String text) {
    TestEngine.addDisk(api, "data");
    Api.Box box = api.create();
    TestEngine.attach(api, box, "data", "/mnt/data");
    box.stdout("echo " + text + " | tee /own /mnt/data/own");
    return box;
  }
}
