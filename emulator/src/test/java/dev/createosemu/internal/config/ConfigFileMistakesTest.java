package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.createosemu.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileMistakesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "probability",
        "times",
        "skip",
        "lasting",
        "method",
        "path",
        "account",
        "sandbox",
        "after_work"
      })
  void keyOfAFaultThatIsLeftEmptyIsRefused(String key) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("faults:\n  - status: 500\n    " + key + ":\n"))
        .withMessage(
            "f, line 3: faults[0]." + key + " is empty; give it a value, or leave the key out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n// why\n{\"seed\": 1}",
        "\n/* why */ {\"seed\": 1}",
        "{\n  // why\n  \"seed\": 1}",
        "{\n\t/* why */ \"seed\": 1}",
        "{\n\"seed\": 1 // why\n}",
        "{\"seed\": 1}\n// why"
      })
  void commentInJsonIsCalledThat(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageStartingWith("f: not valid JSON at line 2: JSON has no comments");
  }

  @Test
  void commentInYamlIsNoMistake() {
    assertThat(read("# why\n{\"seed\": 1}").seed()).hasValue(1);
  }

  private static Settings read(String text) {
    return new ConfigFile("f", text.getBytes(UTF_8)).over(Settings.defaults());
  }
}
