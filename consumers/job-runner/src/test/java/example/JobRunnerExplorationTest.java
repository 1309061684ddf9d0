package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.junit.ExploreFailures;
import java.util.Map;

class JobRunnerExplorationTest {
  /** The runner leaks a sandbox if it never learns its id. Remove {@code except} to see that. */
  @ExploreFailures(except = {"POST /v1/sandboxes #1: reply lost", "POST /v1/sandboxes #1: 502"})
  void runsAJob(Emulator emulator) throws Exception {
    emulator.stub(CommandStub.of("python3").writesFile("/job/result.txt", "0.93"));
    var runner = new JobRunner(emulator.baseUri(), emulator.apiKey());

    assertThat(runner.run("import train", Map.of(), line -> {})).isEqualTo("0.93");
  }
}
