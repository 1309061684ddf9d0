package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Explores the careful job runner, and a copy of it for each planted bug. With {@code -Drounds=100}
 * it explores the careful one that often.
 */
class PlantedBugsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final Pattern KINDS = Pattern.compile("(?m)^(?!failed)(\\w+): ");

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"POLLS_FOR_EVER", "RETRIES_ONLY_ONCE"})
  void findsThePlantedBugAndNoOtherKind(PlantedBug bug, @TempDir Path folder) throws Exception {
    String kind = bug.finding.substring(0, bug.finding.indexOf(':'));

    assertThat(exploreAndFind(bug, "everyPoint", folder).values())
        .filteredOn(result -> !result.equals("passed"))
        .allSatisfy(
            result ->
                assertThat(KINDS.matcher(result).results().map(it -> it.group(1)))
                    .containsOnly(kind));
  }

  @Test
  void findsAHang(@TempDir Path folder) throws Exception {
    assertThat(exploreAndFind(PlantedBug.POLLS_FOR_EVER, "firstWait", folder))
        .containsEntry("GET /v1/sandboxes/{id} #1: reply lost", "passed");
  }

  @Test
  void findsABugInTheRetryOnlyWithASecondFault(@TempDir Path folder) throws Exception {
    assertThat(exploreAndFind(PlantedBug.RETRIES_ONLY_ONCE, "pairsOfADelete", folder))
        .containsEntry("DELETE /v1/sandboxes/{id} #1: refused with 503", "passed");
  }

  @Test
  void accusesTheCarefulRunnerOfNothing() {
    for (int round = 0; round < ROUNDS; round++) {
      assertThat(Explored.method(Careful.class, "everyPoint").values())
          .hasSize(47)
          .containsOnly("passed");
    }
    assertThat(Explored.method(CarefulTwice.class, "pairs").values())
        .hasSizeGreaterThan(10)
        .containsOnly("passed");
  }

  @Test
  void accusesTheCarefulRunnerOfNothingInParallel() {
    for (int round = 0; round < ROUNDS; round++) {
      var results = Runs.of(InParallel.class);

      assertThat(Runs.failuresOf(results)).isEmpty();
      results.testEvents().assertStatistics(all -> all.succeeded(3 * 47).aborted(0).skipped(0));
    }
  }

  private static Map<String, String> exploreAndFind(PlantedBug bug, String test, Path folder)
      throws Exception {
    try (URLClassLoader loader = bug.compileInto(folder)) {
      Copy.runner = loader.loadClass(CarefulJobRunner.class.getName());
      Map<String, String> runs = Explored.method(Copy.class, test);

      assertThat(runs).containsEntry("clean run", "passed");
      assertThat(runs.get(bug.point)).startsWith("failed: ").contains("\n" + bug.finding);
      return runs;
    }
  }

  /** The one test that every runner is given. */
  private static void runsAJob(Emulator emulator, Class<?> runner) throws Exception {
    emulator.stub(
        CommandStub.of("python3")
            .writesFile("/result", "0.93")
            .prints("training ")
            .takes(Duration.ofSeconds(2))
            .prints("done "));
    var job =
        (Callable<?>)
            runner
                .getConstructor(URI.class, String.class)
                .newInstance(emulator.baseUri(), emulator.apiKey());

    assertThat(job.call()).isEqualTo("training done 0.93");
  }

  static class Copy {
    static volatile Class<?> runner;

    @ExploreFailures(repeatedCommands = true)
    void everyPoint(Emulator emulator) throws Exception {
      runsAJob(emulator, runner);
    }

    @ExploreFailures(only = "GET /v1/sandboxes/{id} #1")
    void firstWait(Emulator emulator) throws Exception {
      runsAJob(emulator, runner);
    }

    @ExploreFailures(depth = 2, only = "DELETE /v1/sandboxes/{id} #1")
    void pairsOfADelete(Emulator emulator) throws Exception {
      runsAJob(emulator, runner);
    }
  }

  static class CarefulTwice {
    @ExploreFailures(
        depth = 2,
        only = {"POST /v1/sandboxes #1: reply lost", "DELETE /v1/sandboxes/{id} #1"})
    void pairs(Emulator emulator) throws Exception {
      runsAJob(emulator, CarefulJobRunner.class);
    }
  }

  static class Careful {
    @ExploreFailures(repeatedCommands = true)
    void everyPoint(Emulator emulator) throws Exception {
      runsAJob(emulator, CarefulJobRunner.class);
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  static class InParallel {
    @Nested
    class One extends Careful {}

    @Nested
    class Two extends Careful {}

    @Nested
    class Three extends Careful {}
  }
}
