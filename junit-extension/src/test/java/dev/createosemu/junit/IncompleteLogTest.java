package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import example.Client;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The log lacks what a real or a replayed program starts. */
@CreateOsEmulator(config = "classpath:power.json")
class IncompleteLogTest {
  private static final String IMAGE_VARIABLE = "CREATEOS_TEST_GUEST_IMAGE";
  private static final String RECORDED = "python3 -c 'print(2 ** 70)'";

  @Test
  void replayCannotTellWhatRanInsideACommand(Emulator emulator) {
    assertTellsOnlyWhatTheLogShows(emulator);
  }

  @Test
  void neitherCanOneInAnotherProcess(Emulator emulator) {
    try (Emulator remote = Emulator.connect(emulator.baseUri())) {
      assertTellsOnlyWhatTheLogShows(remote);
    }
  }

  @Test
  @Tag("docker")
  @EnabledIfEnvironmentVariable(named = IMAGE_VARIABLE, matches = ".+")
  void neitherCanTheDockerRuntime() {
    var settings =
        Settings.builder().runtime(SandboxRuntime.DOCKER).guestImage(System.getenv(IMAGE_VARIABLE));
    try (Emulator emulator = Emulator.start(settings.build())) {
      assertTellsOnlyWhatTheLogShows(emulator);
      emulator.stub(CommandStub.of("git"));
      assertThatThrownBy(assertThat(emulator)::hasUsedEveryStub).hasMessageStartingWith("Expected");
    }
  }

  @Test
  void scriptThatTheBuiltInShellRanLeavesTheLogWhole(Emulator emulator) {
    var client = new Client(emulator.baseUri(), emulator.apiKey());
    String id = client.create();
    client.run(id, "ls; cd /");

    SandboxAssert sandbox = assertThat(emulator).sandbox(id).hasRun("ls").hasNotRun("git");
    assertThatThrownBy(() -> sandbox.hasRun("git")).hasMessageStartingWith("Expected");
    assertThatThrownBy(() -> sandbox.hasRun("cd")).hasMessageStartingWith("Cannot tell");
  }

  @Test
  void replayCannotTellWhetherAStubWasUsed(Emulator emulator) {
    var client = new Client(emulator.baseUri(), emulator.apiKey());
    emulator.stub(CommandStub.of("git"));
    assertThatThrownBy(assertThat(emulator)::hasUsedEveryStub).hasMessageStartingWith("Expected");

    client.run(client.create(), RECORDED);

    assertThatThrownBy(assertThat(emulator)::hasUsedEveryStub)
        .hasMessageStartingWith("Cannot tell");
  }

  private static void assertTellsOnlyWhatTheLogShows(Emulator emulator) {
    var client = new Client(emulator.baseUri(), emulator.apiKey());
    String id = client.create();
    emulator.stub(CommandStub.of("bash").withArgs("-c", "stubbed"));
    client.run(id, "stubbed");
    SandboxAssert sandbox = assertThat(emulator).sandbox(id).hasNotRun("python3");

    client.run(id, RECORDED);

    sandbox.hasRun("bash", "-c", RECORDED);
    assertThatThrownBy(() -> sandbox.hasNotRun("bash")).hasMessageStartingWith("Expected");
    assertThatThrownBy(() -> sandbox.hasNotRun("python3")).hasMessageStartingWith("Cannot tell");
    assertThatThrownBy(() -> sandbox.hasRun("python3")).hasMessageStartingWith("Cannot tell");
    assertThatThrownBy(
            () ->
                EmulatorSoftAssertions.assertSoftly(
                    softly -> softly.assertThat(emulator).sandbox(id).hasNotRun("a").hasRun("b")))
        .hasMessageContainingAll("Cannot tell that it never ran a", "Cannot tell whether it ran b");
    assertThat(emulator).sandbox(client.create()).hasNotRun("python3");
  }
}
