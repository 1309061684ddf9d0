package dev.createosemu.junit;

import static dev.createosemu.junit.AssertionsTest.fails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxStatus;
import example.Client;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@CreateOsEmulator
class SoftAssertionsTest {
  @Test
  void everyCheckOfAChainIsCollected(Emulator emulator) {
    var client = new Client(emulator.baseUri(), emulator.apiKey());
    client.run(client.create(), "echo a > /a; npm i");
    emulator.stub(CommandStub.of("git"));
    emulator.inject(Fault.status(503));
    var softly = new EmulatorSoftAssertions();

    softly
        .assertThat(emulator)
        .hasNoLeakedSandboxes()
        .hasCreatedSandboxes(2)
        .hasNoUnemulatedCommands()
        .hasUsedEveryStub()
        .hasStruckEveryFault();
    assertThat(softly.assertionErrorsCollected()).hasSize(5);

    SandboxAssert sandbox = softly.assertThat(emulator).createdSandbox();
    sandbox
        .isPaused()
        .wentThrough(SandboxStatus.PAUSED)
        .hasShape("x")
        .hasRootfs("x")
        .hasEnv("X")
        .hasEnv("X", "x")
        .hasLabel("x", "x")
        .hasFile("/b")
        .hasFile("/a", "b")
        .hasNoFile("/a")
        .hasRun("git")
        .hasNotRun("npm")
        .isCapped()
        .isRunning();
    sandbox.file("/a").isEmpty();
    sandbox.egressBytes().isNegative();
    assertThat(softly.assertionErrorsCollected()).hasSize(20);

    softly
        .assertThat(emulator)
        .requests("POST", "/v1/sandboxes")
        .wereNotSent()
        .withStatus(500)
        .wereSent();
    assertThat(softly.assertionErrorsCollected()).hasSize(22);
  }

  @Test
  void subjectThatIsMissingFailsOnceAndEndsItsChain(Emulator emulator) {
    var softly = new EmulatorSoftAssertions();

    softly
        .assertThat(emulator)
        .sandboxNamed("none")
        .isRunning()
        .hasFile("/a")
        .egressBytes()
        .isPositive();
    softly.assertThat(emulator.add(SandboxSpec.running())).file("/none").asString().contains("a");
    softly
        .assertThat(emulator)
        .requests("GET", "/v1/whoami")
        .laterRequests("GET", "/v1/shapes")
        .wereSent();

    assertThat(softly.assertionErrorsCollected()).hasSize(3);
  }

  @Test
  void failuresComeTogetherWithAssertJsOwn(Emulator emulator) {
    fails(
        () ->
            EmulatorSoftAssertions.assertSoftly(
                softly -> {
                  softly.assertThat(emulator).hasCreatedSandboxes(1);
                  softly.assertThat("own").isEmpty();
                }),
        "they created 0",
        "own");
  }

  @Test
  void assertJsExtensionReportsThem() {
    assertThat(Runs.failuresOf(Runs.of(Injected.class)))
        .singleElement()
        .asString()
        .contains("created 1 sandbox", "created 2 sandbox");
  }

  @CreateOsEmulator
  @ExtendWith(SoftAssertionsExtension.class)
  static class Injected {
    @Test
    void failsTwice(Emulator emulator, EmulatorSoftAssertions softly) {
      softly.assertThat(emulator).hasCreatedSandboxes(1).hasCreatedSandboxes(2);
    }
  }
}
