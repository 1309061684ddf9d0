package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.ClockMode;
import dev.createosemu.Revision;
import dev.createosemu.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestedSettingsTest {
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
  void damagedRecordingMayBeReplaced() {
    String body =
        "{'files': [{'name': 'a', 'is_recording': true, 'content': '{\\'recording\\': {'}]}";

    assertThat(read(body, true).recording()).isEmpty();
  }

  private static Settings read(String json, boolean records) {
    Value body = Documents.ofRequest(json.replace('\'', '"').getBytes(UTF_8));
    return RequestedSettings.over(Settings.defaults(), body, Settings.defaults(), records);
  }
}
