package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.createosemu.Emulator;
import example.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The nested classes are examples. Only the tests here run them. */
class RecordingsTest {
  private static final String IMAGE_VARIABLE = "CREATEOS_TEST_GUEST_IMAGE";
  private static final String KEPT = "src/test/resources/power.json";
  private static final String CONFIG = "target/recordings/config.yaml";

  @Test
  void recordingAnswersByDefault() {
    Runs.of(Replays.class).testEvents().assertStatistics(all -> all.succeeded(1).failed(0));
  }

  @Test
  void commandThatItLacksFailsATestThatIgnoresTheReply() {
    assertThat(Runs.failuresOf(Runs.of(RunsAnotherCommand.class)))
        .singleElement()
        .asString()
        .contains(
            "lacks `bash -c python3 -c 'print(3 ** 70)'",
            "print(2 ** 70)",
            "-Dcreateos.record=true");
  }

  @Test
  void eachRunOfATestNeedsAFileOfItsOwn() {
    assertThat(Runs.failuresOf(Runs.of(SharesAFile.class)))
        .singleElement()
        .asString()
        .contains("Put {test} in its name");
    assertThat(Runs.failuresOf(Runs.of(NeverRecorded.class)))
        .singleElement()
        .asString()
        .contains(
            "no recording at",
            "RecordingsTest.NeverRecorded.test-1.json",
            "-Dcreateos.record=true");
  }

  @Test
  @Tag("docker")
  @EnabledIfEnvironmentVariable(named = IMAGE_VARIABLE, matches = ".+")
  void propertyRecordsItAnew() throws IOException {
    Files.createDirectories(Path.of("target/recordings"));
    Files.deleteIfExists(Path.of("target/recordings/anew.json"));
    Files.writeString(Path.of(CONFIG), "guest_image: " + System.getenv(IMAGE_VARIABLE));

    EngineTestKit.engine("junit-jupiter")
        .configurationParameter("createos.record", "true")
        .selectors(selectClass(RecordsAnew.class))
        .execute()
        .testEvents()
        .assertStatistics(all -> all.succeeded(1));

    Runs.of(RecordsAnew.class).testEvents().assertStatistics(all -> all.succeeded(1).failed(0));

    String good = Files.readString(Path.of("target/recordings/anew.json"));
    EngineTestKit.engine("junit-jupiter")
        .configurationParameter("createos.record", "true")
        .selectors(selectClass(FailsWhileRecording.class))
        .execute()
        .testEvents()
        .assertStatistics(all -> all.failed(1));
    assertThat(Path.of("target/recordings/anew.json")).hasContent(good);
    assertThat(Runs.failuresOf(Runs.of(FailsWhileRecording.class)))
        .singleElement()
        .asString()
        .contains("left the recording");
  }

  private static String power(Emulator emulator, int base) {
    var client = new Client(emulator.baseUri(), emulator.apiKey());
    return client.run(client.create(), "python3 -c 'print(" + base + " ** 70)'");
  }

  static class Replays {
    @Test
    @CreateOsEmulator(recording = KEPT)
    void test(Emulator emulator) {
      assertThat(power(emulator, 2)).contains("1180591620717411303424");
    }
  }

  static class RecordsAnew {
    @Test
    @CreateOsEmulator(config = CONFIG, recording = "target/recordings/anew.json")
    void test(Emulator emulator) {
      assertThat(power(emulator, 2)).contains("1180591620717411303424");
    }
  }

  static class FailsWhileRecording {
    @Test
    @CreateOsEmulator(config = CONFIG, recording = "target/recordings/anew.json")
    void test(Emulator emulator) {
      assertThat(power(emulator, 3)).contains("1180591620717411303424");
    }
  }

  @CreateOsEmulator(recording = KEPT, perClass = true)
  static class RunsAnotherCommand {
    @Test
    void test(Emulator emulator) {
      assertThat(power(emulator, 3)).isNotEmpty();
    }
  }

  @CreateOsEmulator(recording = KEPT)
  static class SharesAFile {
    @Test
    void test() {}
  }

  @CreateOsEmulator(recording = "target/recordings/{test}.json")
  static class NeverRecorded {
    @RepeatedTest(1)
    void test() {}
  }
}
