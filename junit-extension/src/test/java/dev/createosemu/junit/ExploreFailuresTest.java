package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.SandboxStatus;
import dev.createosemu.Settings;
import dev.createosemu.internal.shared.Inspections;
import example.Client;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.testkit.engine.EngineTestKit;

class ExploreFailuresTest {
  private static final String REFUSED = "POST /v1/sandboxes #1: refused with 503";
  private static final String LOST = "POST /v1/sandboxes #1: reply lost";

  @Test
  void cleanRunThatFailsExploresNothing() {
    assertThat(Explored.method(Examples.class, "fails"))
        .containsExactly(Map.entry("clean run", "failed: as planned"));
  }

  @Test
  void onlyThatMatchesNothingFailsTheCleanRun() {
    assertThat(Explored.method(Examples.class, "misspelt").values())
        .singleElement()
        .asString()
        .contains("failed: ", "matches no point", LOST);
  }

  @Test
  void capNamesWhatItLeftOut() {
    Map<String, String> runs = Explored.method(Examples.class, "capped");

    assertThat(runs).containsOnlyKeys("clean run", REFUSED, "left out at the cap");
    assertThat(runs.get("left out at the cap")).startsWith("skipped: ").contains(LOST);
  }

  @Test
  void pointThatIsNotReachedIsSkipped() {
    Examples.HAS_RUN.set(false);

    assertThat(Explored.method(Examples.class, "createsOnlyOnce").get(LOST))
        .startsWith("skipped: ")
        .contains("not_reached");
  }

  @Test
  void countsAndAssertionsAboutExceptionsAreNoWrongResults() {
    var results = Runs.of(Counts.class);

    assertThat(Runs.failuresOf(results)).isEmpty();
    // Three tests count by themselves: requests after any fault, or sandboxes after two of them.
    results.testEvents().assertStatistics(all -> all.started(7 * 4).aborted(3 + 3 + 2));
  }

  @Test
  void wholeNumberThatMayBeACountIsNoPass() {
    assertThat(Explored.method(Examples.class, "readsTheJournal").get(LOST))
        .startsWith("skipped: ")
        .contains("cannot_tell", "expected: <0> but was: <1>");
  }

  @Test
  void checksOfTheEndDoNotHideAWrongResult() {
    Map<String, String> runs = Explored.method(Examples.class, "checksTheEndFirst");

    assertThat(runs.get(LOST)).contains("wrong_result", "expected: <0> but was: <1>");
  }

  @Test
  void otherExceptionInAssertThrowsIsFairButNoneIsAWrongResult() {
    assertThat(Explored.method(Examples.class, "expectsAnException").values())
        .hasSize(4)
        .containsOnly("passed");
    assertThat(Explored.method(Examples.class, "missesAnException").get(LOST))
        .contains("wrong_result", "nothing was thrown");
  }

  @Test
  void wrongResultIsFoundBehindCounts() {
    assertThat(Explored.method(Examples.class, "countsFirst").get(LOST))
        .contains("wrong_result", "expected: <0> but was: <1>");
  }

  @Test
  void checkOfASandboxFindsAWrongResultButOneOfItsEndDoesNot() {
    Map<String, String> runs = Explored.method(Examples.class, "swallowsFailures");

    assertThat(runs.get("POST /v1/sandboxes/{id}/exec #1: sandbox vanished"))
        .contains("wrong_result", "/tmp/done");
    assertThat(runs)
        .containsEntry("DELETE /v1/sandboxes/{id} #1: sandbox vanished", "passed")
        .containsEntry("POST /v1/sandboxes/{id}/exec #1: reply lost", "passed");
  }

  @Test
  void setUpHasNoPointsAndTearDownMayCleanUp() {
    Map<String, String> runs = Explored.all(WithSetUp.class);

    assertThat(runs.keySet()).noneMatch(name -> name.startsWith("POST /v1/sandboxes #"));
    assertThat(runs)
        .containsKeys("GET /v1/whoami #2: reply lost", "DELETE /v1/sandboxes/{id} #1: reply lost");
    assertThat(runs.values()).containsOnly("passed");
  }

  @Test
  void registeredExtensionsAreUsed() {
    for (Class<?> examples : new Class<?>[] {Registered.class, InAnInstance.class, Stable.class}) {
      Map<String, String> runs = Explored.all(examples);

      assertThat(runs).containsEntry("clean run", "passed").containsEntry(REFUSED, "passed");
      assertThat(runs.get(LOST)).contains("leak: 1 sandbox");
    }
  }

  @Test
  void sharedWorldAndConcurrentRunsAreRefused() {
    assertThat(Explored.all(Shared.class).values())
        .singleElement()
        .asString()
        .contains("needs a new world");
    assertThat(Explored.method(Examples.class, "concurrent").values())
        .singleElement()
        .asString()
        .contains("cannot be CONCURRENT");
  }

  @Test
  void laterRunAloneIsRefused() {
    var alone = selectIteration(selectMethod(Examples.class, "capped", Emulator.class), 1);

    assertThat(
            Explored.runsIn(EngineTestKit.engine("junit-jupiter").selectors(alone).execute())
                .values())
        .singleElement()
        .asString()
        .contains("The clean run did not take place");
  }

  @Test
  void pathThatARecordingLacksCannotBeJudged() {
    Map<String, String> runs = Explored.method(Examples.class, "replays");

    assertThat(runs).containsEntry("POST /v1/sandboxes/{id}/exec #1: refused with 503", "passed");
    assertThat(runs.get("POST /v1/sandboxes/{id}/exec #1: reply lost"))
        .startsWith("skipped: ")
        .contains("cannot_tell");
  }

  @Test
  void threadThatIgnoresInterruptsDoesNotHoldUpTheOtherRuns() {
    Examples.GIVES_UP.set(false);
    try {
      Map<String, String> runs = Explored.method(Examples.class, "ignoresInterrupts");

      assertThat(runs.get("GET /v1/sandboxes/{id} #1: sandbox vanished"))
          .contains("hang: ", "for what is destroyed", "ignores interrupts");
      assertThat(runs).containsEntry("DELETE /v1/sandboxes/{id} #1: refused with 503", "passed");
    } finally {
      Examples.GIVES_UP.set(true);
    }
  }

  private static Client clientOf(Emulator emulator) {
    return new Client(emulator.baseUri(), emulator.apiKey());
  }

  private static void createAndDestroy(Emulator emulator) {
    Client client = clientOf(emulator);
    client.destroy(client.create());
  }

  /** Its sandboxes expire, so it may simply try again. Returns how often it had to. */
  private static int createUntilItWorks(Emulator emulator) {
    for (int retries = 0; ; retries++) {
      try {
        clientOf(emulator)
            .call("POST", "/v1/sandboxes", "{\"shape\":\"s-1vcpu-1gb\",\"timeout_minutes\":5}");
        return retries;
      } catch (RuntimeException e) {
        assertThat(retries).isZero();
      }
    }
  }

  static class Examples {
    static final AtomicBoolean HAS_RUN = new AtomicBoolean();
    static final AtomicBoolean GIVES_UP = new AtomicBoolean();

    @ExploreFailures
    void fails(Emulator emulator) {
      createAndDestroy(emulator);
      throw new AssertionError("as planned");
    }

    @ExploreFailures(only = "reply last")
    void misspelt(Emulator emulator) {
      createAndDestroy(emulator);
    }

    @ExploreFailures(maxRuns = 1)
    void capped(Emulator emulator) {
      createAndDestroy(emulator);
    }

    @ExploreFailures
    @Execution(ExecutionMode.CONCURRENT)
    void concurrent(Emulator emulator) {
      createAndDestroy(emulator);
    }

    @ExploreFailures
    void createsOnlyOnce(Emulator emulator) {
      if (!HAS_RUN.getAndSet(true)) {
        createAndDestroy(emulator);
      }
    }

    @ExploreFailures
    void countsFirst(Emulator emulator) {
      int retries = createUntilItWorks(emulator);

      assertThat(emulator).hasCreatedSandboxes(1).requests("POST", "/v1/sandboxes").haveCount(1);
      assertEquals(0, retries);
    }

    @ExploreFailures
    void readsTheJournal(Emulator emulator) {
      int retries = createUntilItWorks(emulator);

      assertThat(emulator.journal().requests()).isNotEmpty();
      assertEquals(0, retries);
    }

    @ExploreFailures(only = LOST)
    void checksTheEndFirst(Emulator emulator) {
      int retries = createUntilItWorks(emulator);
      String first = Inspections.sandboxesUnnoted(emulator).get(0).id();
      if (retries == 0) {
        clientOf(emulator).destroy(first);
      }

      assertThat(emulator).hasNoLeakedSandboxes();
      assertThat(emulator.sandbox(first)).isDestroyed().wentThrough(SandboxStatus.DESTROYING);
      assertEquals(0, retries);
    }

    @ExploreFailures
    void expectsAnException(Emulator emulator) {
      var refusal =
          assertThrows(
              RuntimeException.class,
              () -> clientOf(emulator).call("POST", "/v1/sandboxes", "{\"shape\":\"huge\"}"));

      assertThat(refusal.getMessage()).contains("huge");
    }

    @ExploreFailures
    void missesAnException(Emulator emulator) {
      assertThrows(
          IllegalStateException.class,
          () -> {
            if (createUntilItWorks(emulator) == 0) {
              throw new IllegalStateException();
            }
          });
    }

    @ExploreFailures
    void swallowsFailures(Emulator emulator) {
      Client client = clientOf(emulator);
      String id = client.create();
      try {
        client.run(id, "touch /tmp/done");
      } catch (RuntimeException ignored) {
        // This is the bug.
      }
      client.destroy(id);

      assertThat(emulator)
          .hasNoLeakedSandboxes()
          .createdSandbox()
          .hasFile("/tmp/done")
          .wentThrough(SandboxStatus.RUNNING, SandboxStatus.DESTROYING);
    }

    @ExploreFailures(only = "exec")
    @CreateOsEmulator(recording = "src/test/resources/power.json")
    void replays(Emulator emulator) {
      Client client = clientOf(emulator);
      String id = client.create();
      try {
        assertThat(client.run(id, "python3 -c 'print(2 ** 70)'"))
            .contains("1180591620717411303424");
      } catch (RuntimeException e) {
        client.run(id, "python3 -c 'print(\\\"trying another way\\\")'");
      }
    }

    @ExploreFailures(only = {"GET * vanished", "DELETE * 503"})
    void ignoresInterrupts(Emulator emulator) {
      Client client = clientOf(emulator);
      String id = client.create();
      while (!client.get("/v1/sandboxes/" + id).contains(":\"running\"") && !GIVES_UP.get()) {
        try {
          Thread.sleep(20);
        } catch (InterruptedException ignored) {
          // This is the bug.
        }
      }
      client.destroy(id);
    }
  }

  static class Counts {
    @ExploreFailures
    void ours(Emulator emulator) {
      createUntilItWorks(emulator);
      assertThat(emulator).hasCreatedSandboxes(1).createdSandbox().isRunning();
    }

    @ExploreFailures
    void soft(Emulator emulator) {
      createUntilItWorks(emulator);
      EmulatorSoftAssertions.assertSoftly(
          softly -> softly.assertThat(emulator).requests("POST", "/v1/sandboxes").haveCount(1));
    }

    @ExploreFailures
    void listed(Emulator emulator) {
      createUntilItWorks(emulator);
      assertEquals(1, assertThat(emulator).requests("POST", "/v1/sandboxes").toList().size());
    }

    @ExploreFailures
    void journal(Emulator emulator) {
      createUntilItWorks(emulator);
      assertThat(emulator.journal().requests()).hasSize(1);
    }

    @ExploreFailures
    void sandboxes(Emulator emulator) {
      createUntilItWorks(emulator);
      long count = emulator.sandboxes().size();
      assertThat(count).isLessThan(2);
    }

    @ExploreFailures
    void junitOnExceptions(Emulator emulator) {
      assertDoesNotThrow(
          () -> clientOf(emulator).call("POST", "/v1/sandboxes", "{\"shape\":\"s-1vcpu-1gb\"}"));
    }

    @ExploreFailures
    void assertJOnExceptions(Emulator emulator) {
      assertThatCode(() -> clientOf(emulator).create()).doesNotThrowAnyException();
    }
  }

  @CreateOsEmulator(seed = 42)
  static class WithSetUp {
    Emulator emulator;
    String id;

    @BeforeEach
    void setUp() {
      id = clientOf(emulator).create();
      emulator.inject(Fault.status(503).on("GET", "/v1/whoami").times(1));
    }

    @ExploreFailures
    void test() {
      assertThat(emulator.seed()).isEqualTo(42);
      clientOf(emulator).get("/v1/whoami");
    }

    @AfterEach
    void tearDown() {
      clientOf(emulator).destroy(id);
      assertThat(emulator).hasStruckEveryFault().hasNoLeakedSandboxes();
    }
  }

  static class Registered {
    @RegisterExtension
    static final CreateOsExtension CREATE_OS = CreateOsExtension.perTest(Settings.defaults());

    @ExploreFailures
    void test() {
      createAndDestroy(CREATE_OS.emulator());
    }
  }

  static class InAnInstance {
    @RegisterExtension
    final CreateOsExtension createOs = CreateOsExtension.perTest(Settings.defaults());

    @ExploreFailures
    void test() {
      createAndDestroy(createOs.emulator());
    }
  }

  static class Stable {
    @RegisterExtension static final CreateOsExtension CREATE_OS = CreateOsExtension.stableUrl();

    @ExploreFailures
    void test() {
      createAndDestroy(CREATE_OS.emulator());
    }
  }

  @CreateOsEmulator(perClass = true)
  static class Shared {
    @ExploreFailures
    void test(Emulator emulator) {
      createAndDestroy(emulator);
    }
  }
}
