package dev.createosemu.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Emulator;
import dev.createosemu.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs every case of {@code spec/conformance/cases}. */
class ConformanceTest {
  private static final Path SPEC = Path.of(System.getProperty("project.root"), "spec/conformance");

  @AutoClose private final Emulator emulator = Emulator.start();

  @TestFactory
  List<DynamicNode> everyCasePasses() throws IOException {

    List<DynamicNode> topics = new ArrayList<>();
    try (var files = Files.list(SPEC.resolve("cases"))) {
      for (Path file : files.sorted().toList()) {
        var tests = Reply.JSON.readTree(file.toFile()).valueStream().map(this::test);
        topics.add(dynamicContainer(file.getFileName().toString(), tests));
      }
    }
    assertThat(topics).isNotEmpty();
    return topics;
  }

  @Test
  void patternsFindWhatDiffers() {
    JsonNode pattern =
        Reply.parse(
            """
            {"a":"<absent>","b":[1],"c":"<between:1,2>","d":{"<contains>":"<time>"},"e":1.5,"f":"1"}
            """);
    JsonNode actual =
        Reply.parse("{\"a\":null,\"b\":[1,2],\"c\":3,\"d\":[\"x\"],\"e\":1.6,\"f\":1}");

    assertThat(Patterns.differences(pattern, actual, "")).hasSize(pattern.size());
  }

  private DynamicNode test(JsonNode testCase) {
    return dynamicTest(
        testCase.get("name").asText(), () -> new Scenario(emulator.baseUri()).run(testCase));
  }
}
