package example;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.RecordedRequest;
import dev.createosemu.junit.CreateOsEmulator;
import dev.createosemu.junit.EmulatorSoftAssertions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class JobRunnerRequestsTest {
  Emulator emulator;

  @BeforeEach
  void runAJob() throws Exception {
    emulator.stub(CommandStub.of("python3").writesFile("/job/result.txt", "ok"));
    new JobRunner(emulator.baseUri(), emulator.apiKey())
        .run("import train", Map.of("TOKEN", "secret"), text -> {});
  }

  @Test
  void sendsWhatTheJobNeeds() {
    assertThat(emulator)
        .requests("POST", "/v1/sandboxes")
        .withHeader("X-Api-Key", emulator.apiKey())
        .withJson("{\"rootfs\": \"devbox:1\"}")
        .withJsonAt("/envs/TOKEN", "secret")
        .haveCount(1);
  }

  @Test
  void uploadsThenRunsThenDownloads() {
    assertThat(emulator)
        .requests("PUT", "/v1/sandboxes/*/files")
        .withQuery("path", "/job/main.py")
        .laterRequests("POST", "/v1/sandboxes/*/exec")
        .laterRequests("GET", "/v1/sandboxes/*/files")
        .wereSent();
  }

  @Test
  void asksForAStream() {
    List<RecordedRequest> execs =
        assertThat(emulator).requests("POST", "/v1/sandboxes/*/exec").toList();

    assertThat(execs.get(0).replyHeaders()).containsEntry("content-type", "application/x-ndjson");
  }

  @Test
  void leavesNothingBehind() {
    EmulatorSoftAssertions.assertSoftly(
        softly -> {
          softly.assertThat(emulator).createdSandbox().hasRun("python3").isDestroyed();
          softly.assertThat(emulator).hasNoUnemulatedCommands();
        });
  }
}
