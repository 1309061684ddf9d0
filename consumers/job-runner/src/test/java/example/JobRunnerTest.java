package example;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.junit.CreateOsEmulator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class JobRunnerTest {
  @Test
  void runsAScriptAndCleansUp(Emulator emulator) throws Exception {
    emulator.stub(
        CommandStub.of("python3")
            .withArgs("/job/main.py")
            .prints("training\n")
            .takes(Duration.ofMinutes(2))
            .writesFile("/job/result.txt", "0.93")
            .prints("done\n"));
    var runner = new JobRunner(emulator.baseUri(), emulator.apiKey());
    List<String> output = new ArrayList<>();

    String result = runner.run("import train", Map.of("EPOCHS", "3"), output::add);

    assertThat(result).isEqualTo("0.93");
    assertThat(output).containsExactly("training\n", "done\n");
    assertThat(emulator).createdSandbox().hasShape("s-1vcpu-1gb").hasEnv("EPOCHS", "3");
    assertThat(emulator).hasUsedEveryStub().hasNoLeakedSandboxes();
  }
}
