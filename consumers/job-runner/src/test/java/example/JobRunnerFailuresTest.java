package example;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.junit.CreateOsEmulator;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class JobRunnerFailuresTest {
  private final StringBuilder output = new StringBuilder();
  Emulator emulator;

  @AfterEach
  void failureHappenedAndNothingLeaked() {
    assertThat(emulator).hasStruckEveryFault().hasUsedEveryStub().hasNoLeakedSandboxes();
  }

  @Test
  void reportsAScriptThatFails() {
    emulator.stub(CommandStub.of("python3").printsError("MemoryError\n").exitsWith(1));

    assertThatThrownBy(this::runAJob).hasMessage("the job exited with 1");
    assertThat(output).contains("MemoryError");
  }

  @Test
  void triesAgainWhileTheServiceIsBusy() throws Exception {
    emulator.stub(CommandStub.of("python3").writesFile("/job/result.txt", "ok"));
    emulator.inject(
        Fault.status(503).withRetryAfter(Duration.ZERO).on("POST", "/v1/sandboxes").times(2));

    assertThat(runAJob()).isEqualTo("ok");
    assertThat(emulator).requests("POST", "/v1/sandboxes").haveCount(3);
  }

  @Test
  void runsNothingAfterAFailedUpload() {
    emulator.inject(Fault.status(500).on("PUT", "/v1/sandboxes/*/files"));

    assertThatThrownBy(this::runAJob).hasMessageStartingWith("500");
    assertThat(emulator).requests("POST", "/v1/sandboxes/*/exec").wereNotSent();
  }

  @Test
  void takesNoResultFromAStreamThatWasCut() {
    emulator.stub(
        CommandStub.of("python3")
            .writesFile("/job/result.txt", "half")
            .prints("one\n")
            .takes(Duration.ofSeconds(1))
            .prints("two\n"));
    emulator.inject(Fault.cutStreamAfter(1));

    assertThatThrownBy(this::runAJob).isInstanceOf(IOException.class);
    assertThat(emulator).requests("GET", "/v1/sandboxes/*/files").wereNotSent();
  }

  @Test
  void reportsAScriptThatWritesNoResult() {
    emulator.stub(CommandStub.of("python3"));

    assertThatThrownBy(this::runAJob).hasMessageStartingWith("404");
  }

  private String runAJob() throws Exception {
    return new JobRunner(emulator.baseUri(), emulator.apiKey())
        .run("import train", Map.of(), output::append);
  }
}
