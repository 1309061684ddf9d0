package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.ClockMode;
import dev.createosemu.Revision;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.recording.Recording;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestedSettingsTest {
  private static final String SALT = "5a".repeat(16);

  @Test
  void laterFilesWinAndTheBodysOwnKeysWinOverAll() {
    Settings settings =
        read(
            """
            {'seed': 3, 'files': [
              {'name': 'a', 'content': 'seed: 1\\nrevision: 2026-11\\nclock: {mode: real}'},
              {'name': 'b', 'content': 'seed: 2\\nclock: {mode: manual}'}]}
            """,
            false);

    assertThat(settings.seed()).hasValue(3);
    assertThat(settings.clockMode()).isEqualTo(ClockMode.MANUAL);
    assertThat(settings.revision()).isEqualTo(Revision.V2026_11);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'content': 'seed: 1\\nplan: por' | false | a.yaml, line 2: plan must be one of
          'content': 'runtime: docker' | false | a.yaml: runtime is taken only at start-up
          'content': 'seed: 1', 'is_recording': true | false | a.yaml is not a recording
          'content': 'seed: 1', 'is_recording': true | true | a.yaml is not a recording, so it is not replaced
          """)
  void refusalNamesTheFile(String keys, boolean records, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("{'files': [{'name': 'a.yaml', " + keys + "}]}", records))
        .withMessageContaining(message);
  }

  @Test
  void replayKeepsTheImageOfItsConfigAndNothingThatReachesOut() throws IOException {
    String config =
        "{'name': 'a', 'content': 'runtime: docker\\ninternet: true\\nguest_image: mine'}";

    Settings settings = read("{'files': [" + config + ", " + recording() + "]}", false);

    assertThat(settings.recording()).isPresent();
    assertThat(settings.guestImage()).hasValue("mine");
    assertThat(settings.internet()).isFalse();
    assertThat(settings.runtime()).isEqualTo(SandboxRuntime.SIMULATED);
  }

  @Test
  void worldThatRecordsHasTheOldSaltButCannotChooseItsImage() throws IOException {
    String files = "'files': [" + recording() + "]";

    assertThat(read("{" + files + "}", true).recording().orElseThrow()).contains(SALT);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("{'guest_image': 'mine', " + files + "}", true))
        .withMessageContaining("guest_image is taken only at start-up");
  }

  @Test
  void damagedRecordingMayBeReplaced() {
    String body =
        "{'files': [{'name': 'a', 'is_recording': true, 'content': '{\\'recording\\': {'}]}";

    assertThat(read(body, true).recording()).isEmpty();
  }

  private static String recording() throws IOException {
    var text = new StringWriter();
    RecordingDocument.write(new Recording(SALT, List.of(), List.of()), text);
    return "{'name': 'job.json', 'is_recording': true, 'content_base64': '%s'}"
        .formatted(Base64.getEncoder().encodeToString(text.toString().getBytes(UTF_8)));
  }

  private static Settings read(String json, boolean records) {
    Value body = Documents.ofRequest(json.replace('\'', '"').getBytes(UTF_8));
    return RequestedSettings.over(Settings.defaults(), body, Settings.defaults(), records);
  }
}
