package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.junit.PlantedRunner.Bug;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@code -Drounds=100} it explores the careful runner that often. */
class PlantedBugsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          givesUp        | POST /v1/sandboxes #1: reply lost                         | leak: 1 sandbox
          destroysLast   | POST /v1/sandboxes #1: 502 after the work                 | leak: 1 sandbox
          skipsCleanUp   | PUT /v1/sandboxes/{id}/files #1: sandbox vanished         | leak: 1 network
          skipsCleanUp   | pause #1: failed                                          | leak: 1 sandbox
          deletesOnce    | DELETE /v1/sandboxes/{id} #1: refused with 503            | leak: 1 sandbox
          keepsNetwork   | POST /v1/sandboxes/{id}/exec #1: stream failed            | leak: 1 network
          recharges      | POST /v1/sandboxes/{id}/bandwidth/recharge #1: reply lost | duplicate:
          rerunsCommand  | POST /v1/sandboxes/{id}/exec #1: 502 after the work       | duplicate:
          takesCutStream | POST /v1/sandboxes/{id}/exec #1: stream cut midway        | wrong_result:
          takesError     | GET /v1/sandboxes/{id}/files #1: refused with 503         | wrong_result:
          pollsForEver   | GET /v1/sandboxes/{id} #1: sandbox vanished               | hang:
          """)
  void findsThePlantedBug(String test, String point, String finding) {
    Map<String, String> runs = Explored.method(Planted.class, test);

    assertThat(runs).containsEntry("clean run", "passed");
    assertThat(runs.get(point)).startsWith("failed: ").contains("\n" + finding);
  }

  @Test
  void findsABugInTheCleanUpOnlyWithASecondFault() {
    String cut = "POST /v1/sandboxes/{id}/exec #1: stream cut";

    Map<String, String> runs = Explored.method(Planted.class, "deletesOnceAfterAFailure");

    assertThat(runs).containsEntry(cut, "passed");
    assertThat(runs.get(cut + ", then DELETE /v1/sandboxes/{id} #1: refused with 503"))
        .contains("leak: 1 sandbox", "cutStreamAfter(0)", "Fault.status(503)");
  }

  @Test
  void accusesTheCarefulRunnerOfNothing() {
    for (int round = 0; round < ROUNDS; round++) {
      assertThat(Explored.method(Planted.class, "careful").values())
          .hasSize(47)
          .containsOnly("passed");
    }
    assertThat(Explored.method(Planted.class, "carefulTwice").values())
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

  private static void check(Emulator emulator, Bug bug) throws Exception {
    PlantedRunner.stubPython(emulator);
    assertThat(new PlantedRunner(emulator, bug).run()).isEqualTo(PlantedRunner.RESULT);
  }

  static class Planted {
    @ExploreFailures(repeatedCommands = true)
    void careful(Emulator emulator) throws Exception {
      check(emulator, Bug.NONE);
    }

    @ExploreFailures(depth = 2, only = "POST /v1/sandboxes #1: reply lost")
    void carefulTwice(Emulator emulator) throws Exception {
      check(emulator, Bug.NONE);
    }

    @ExploreFailures
    void givesUp(Emulator emulator) throws Exception {
      check(emulator, Bug.GIVES_UP_ON_A_LOST_CREATE);
    }

    @ExploreFailures
    void destroysLast(Emulator emulator) throws Exception {
      check(emulator, Bug.DESTROYS_ONLY_THE_LAST_CREATE);
    }

    @ExploreFailures
    void skipsCleanUp(Emulator emulator) throws Exception {
      check(emulator, Bug.CLEANS_UP_ONLY_AFTER_SUCCESS);
    }

    @ExploreFailures
    void deletesOnce(Emulator emulator) throws Exception {
      check(emulator, Bug.TRIES_A_DELETE_ONCE);
    }

    @ExploreFailures(depth = 2, only = "stream cut")
    void deletesOnceAfterAFailure(Emulator emulator) throws Exception {
      check(emulator, Bug.TRIES_A_DELETE_ONCE_AFTER_A_FAILURE);
    }

    @ExploreFailures
    void keepsNetwork(Emulator emulator) throws Exception {
      check(emulator, Bug.KEEPS_THE_NETWORK_AFTER_A_FAILURE);
    }

    @ExploreFailures
    void recharges(Emulator emulator) throws Exception {
      check(emulator, Bug.RETRIES_A_RECHARGE);
    }

    @ExploreFailures(repeatedCommands = true)
    void rerunsCommand(Emulator emulator) throws Exception {
      check(emulator, Bug.RETRIES_THE_COMMAND);
    }

    @ExploreFailures
    void takesCutStream(Emulator emulator) throws Exception {
      check(emulator, Bug.TAKES_A_CUT_STREAM_FOR_WHOLE);
    }

    @ExploreFailures
    void takesError(Emulator emulator) throws Exception {
      check(emulator, Bug.TAKES_AN_ERROR_FOR_THE_RESULT);
    }

    @ExploreFailures(only = "GET /v1/sandboxes/{id} #1")
    void pollsForEver(Emulator emulator) throws Exception {
      check(emulator, Bug.POLLS_FOR_EVER);
    }
  }

  abstract static class Careful {
    @ExploreFailures
    void careful(Emulator emulator) throws Exception {
      check(emulator, Bug.NONE);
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
