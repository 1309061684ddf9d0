package dev.createosemu.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.CommandStub;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFileTest {
  private final Studio studio;

  RecordingFileTest(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @Test
  void itIsReplacedOnlyAtACleanStop() {
    studio.record(api -> api.create().stdout("echo good"));
    String good = studio.text();

    try (Api api = studio.recording()) {
      api.create().stdout("echo bad");
      api.emulator().reset();
      assertThat(studio.file.getParent().toFile().list()).containsExactly("job.json");
      assertThat(studio.text()).isEqualTo(good);
      JUnitSupport.discardRecording(api.emulator());
    }

    assertThat(studio.text()).isEqualTo(good);
  }

  @Test
  void itKeepsWhatCameBeforeAReset() {
    Function<Api, String> tests =
        api -> {
          var all = new StringBuilder();
          for (String word : List.of("a", "b", "c")) {
            api.emulator().stub(CommandStub.of("tool").prints(word));
            Api.Box box = api.create();
            box.pause();
            all.append(box.fork().stdout("tool"));
            api.emulator().reset();
          }
          return all.toString();
        };

    assertThat(studio.both(tests)).isEqualTo("abc");
  }

  @Test
  void unchangedJobGivesTheSameFileAndAnAddedStepChangesLittle() {
    Function<List<String>, Function<Api, Object>> job =
        scripts ->
            api ->
                scripts.stream().map(api.create("'envs':{'V':'private-value'}")::stdout).toList();
    studio.record(job.apply(List.of("echo $V " + UUID.randomUUID(), "seq 3")));
    String first = studio.text();
    studio.record(job.apply(List.of("echo $V " + UUID.randomUUID(), "seq 3")));
    assertThat(studio.text()).isEqualTo(first).contains("\n          \"2\\n\",\n");

    studio.record(job.apply(List.of("true", "echo $V " + UUID.randomUUID(), "seq 3")));
    assertThat(first.lines().filter(line -> !studio.text().contains(line))).hasSize(2);
  }

  @Test
  void editIsRefusedWithItsLine() throws IOException {
    studio.record(api -> api.create().stdout("expr 20 + 22"));
    String good = studio.text();

    Files.writeString(studio.file, good.replace("\"42\\n\"", "\"43\\n\""));
    assertThatThrownBy(studio::replaying)
        .hasMessageContaining("line 11: recording.machines[0].events[3] is not as it was recorded");
    Files.writeString(studio.file, good.replaceFirst(".*\"stdout\".*\n", ""));
    assertThatThrownBy(studio::replaying)
        .hasMessageContaining(
            "line 7: recording.machines[0] is not as it was recorded, or one of its events");
    Files.writeString(studio.file, good.substring(0, good.indexOf("\"stdout\"")));
    assertThatThrownBy(studio::replaying).hasMessageContaining("not valid JSON at line 11");
  }

  @Test
  void formatterAndAnotherProcessLeaveItWhole() throws IOException {
    Function<Api, String> job = api -> api.create().stdout("seq 3; printf '\\377'");
    String real = studio.record(job);

    Files.writeString(
        studio.file, Reply.parse(studio.text()).toPrettyString().replace("\n", "\r\n"));
    assertThat(studio.replay(job)).isEqualTo(real);
    Files.write(studio.file, ConfigFile.contentOf(Settings.fromFile(studio.file)));
    assertThat(studio.replay(job)).isEqualTo(real);
  }

  @Test
  void largeDownloadFitsAndOneThatCannotIsReportedAtOnce() {
    Function<Api, Api.Box> job =
        api -> {
          Api.Box box = api.create();
          box.stdout("truncate -s 64M /fits; truncate -s 33M /over");
          assertThat(box.call("GET /files?path=/fits").bytes()).hasSize(64 << 20);
          return box;
        };
    try (Api api = studio.recording()) {
      assertThat(job.apply(api).call("GET /files?path=/over").status()).isEqualTo(200);
      assertThat(studio.notices)
          .singleElement()
          .asString()
          .contains("`download /over` cannot be replayed", "96 MiB");
    }

    try (Api api = studio.replaying()) {
      assertThat(job.apply(api).call("GET /files?path=/over").toString())
          .startsWith("501")
          .contains("96 MiB");
    }
  }

  @Test
  void otherFileIsNotOverwritten() throws IOException {
    Files.writeString(studio.file, "seed: 1\n");

    assertThatThrownBy(studio::recording).hasMessageContaining("is not a recording");
    assertThat(studio.file).hasContent("seed: 1");
  }
}
