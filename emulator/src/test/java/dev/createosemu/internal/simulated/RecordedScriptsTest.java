package dev.createosemu.internal.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs each script of {@code spec/shell} in the guest, and compares with what real bash gave: its
 * stdout, its exit code, and whether it wrote to stderr. {@code -Dscripts=sed} runs only the files
 * whose names contain that text.
 */
class RecordedScriptsTest {
  private static final Path SCRIPTS = Path.of(System.getProperty("project.root"), "spec", "shell");

  @TestFactory
  List<DynamicNode> scriptsBehaveAsInRealBash() throws IOException {
    List<DynamicNode> topics = new ArrayList<>();
    try (var files = Files.list(SCRIPTS)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".cases") && name.contains(System.getProperty("scripts", ""))) {
          topics.add(dynamicContainer(name, testsOf(file)));
        }
      }
    }
    assertThat(topics).isNotEmpty();
    return topics;
  }

  private static List<DynamicNode> testsOf(Path file) throws IOException {
    String topic = file.getFileName().toString().replace(".cases", "");
    JsonNode recorded =
        new ObjectMapper().readTree(SCRIPTS.resolve("recorded/" + topic + ".json").toFile());
    List<DynamicNode> tests = new ArrayList<>();
    for (String block : Files.readString(file).split("(?m)^### ", -1)) {
      if (!block.isBlank()) {
        String title = block.substring(0, block.indexOf('\n'));
        String script = block.substring(title.length() + 1).stripTrailing() + "\n";
        tests.add(dynamicTest(title, () -> check(topic, title, script, recorded.path(title))));
      }
    }
    return tests;
  }

  private static void check(String topic, String title, String script, JsonNode recorded) {
    assertThat(recorded.has("stderr"))
        .as("%s: record %s with spec/shell/record.py", title, topic)
        .isTrue();
    try (var guest = new TestGuest()) {
      var result = guest.run(title.startsWith("[sh] ") ? "sh" : "bash", "-c", script);
      assertThat(outcome(result.stdout(), !result.stderr().isEmpty(), result.exitCode()))
          .as("%s: %s%nstderr: %s", topic, title, result.stderr())
          .isEqualTo(
              outcome(
                  recorded.get("stdout").asText(),
                  recorded.get("stderr").asBoolean(),
                  recorded.get("exit").asInt()));
      assertThat(result.stderr()).as("%s: %s", topic, title).doesNotContain("emulat");
    }
  }

  private static String outcome(String stdout, boolean wroteToStderr, int exitCode) {
    return stdout + "[exit " + exitCode + (wroteToStderr ? ", with stderr]" : ", no stderr]");
  }
}
