package dev.createosemu.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.junit.ExploreFailures;
import example.JobRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Explores the worked example's job runner through JUnit, and times each run as JUnit sees it. */
final class Exploring {
  private static final int ROUNDS = 90;

  private Exploring() {}

  static void run() throws Exception {
    Times first = explore();
    Table.start("Exploring the job runner", "Figure");
    Table.row("Points", first.millis.size() - 1);
    Table.row("The first exploration, in ms", first.total());
    Table.row("A later one, in ms", Timing.medians(ROUNDS, List.of(() -> explore().total()))[0]);
    Table.row(
        "A point ÷ the clean run", Timing.medians(ROUNDS, List.of(() -> explore().ratio()))[0]);
  }

  private static Times explore() {
    var times = new Times();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request().selectors(selectClass(Job.class)).build(),
            times);
    if (times.millis.size() < 2) {
      throw new IllegalStateException("the clean run failed");
    }
    return times;
  }

  static final class Job {
    @ExploreFailures
    void runsAJob(Emulator emulator) throws Exception {
      emulator.stub(
          CommandStub.of("python3")
              .prints("training\n")
              .takes(Duration.ofMinutes(2))
              .writesFile("/job/result.txt", "0.93"));
      var runner = new JobRunner(emulator.baseUri(), emulator.apiKey());

      assertEquals("0.93", runner.run("import train", Map.of(), line -> {}));
    }
  }

  private static final class Times implements TestExecutionListener {
    final List<Double> millis = new ArrayList<>();
    private long startedAt;

    @Override
    public void executionStarted(TestIdentifier test) {
      startedAt = System.nanoTime();
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
      if (test.isTest()) {
        millis.add((System.nanoTime() - startedAt) / 1e6);
      }
    }

    double total() {
      return millis.stream().mapToDouble(Double::doubleValue).sum();
    }

    double ratio() {
      return (total() - millis.get(0)) / (millis.size() - 1) / millis.get(0);
    }
  }
}
