package dev.createosemu.junit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.createosemu.Emulator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** What became of each run of an exploration: "passed", or "failed: " or "skipped: " and why. */
final class Explored {
  private Explored() {}

  static Map<String, String> method(Class<?> examples, String name) {
    return runsIn(
        EngineTestKit.engine("junit-jupiter")
            .selectors(selectMethod(examples, name, Emulator.class))
            .execute());
  }

  static Map<String, String> all(Class<?> examples) {
    return runsIn(Runs.of(examples));
  }

  static Map<String, String> runsIn(EngineExecutionResults results) {
    Map<String, String> runs = new LinkedHashMap<>();
    results.allEvents().stream()
        .forEach(
            event -> {
              String name = event.getTestDescriptor().getDisplayName();
              Object payload = event.getPayload().orElse(null);
              if (payload instanceof String reason) {
                runs.put(name, "skipped: " + reason);
              } else if (payload instanceof TestExecutionResult result
                  && (event.getTestDescriptor().isTest() || result.getThrowable().isPresent())) {
                runs.put(name, describe(result));
              }
            });
    return runs;
  }

  private static String describe(TestExecutionResult result) {
    String why = result.getThrowable().map(Throwable::getMessage).orElse("");
    return switch (result.getStatus()) {
      case SUCCESSFUL -> "passed";
      case ABORTED -> "skipped: " + why;
      case FAILED -> "failed: " + why;
    };
  }
}
