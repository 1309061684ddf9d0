package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.internal.cli.Main;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnDocker
class CleanUpTest {
  private static final ProcessHandle THIS_JVM = ProcessHandle.current();

  @Test
  void nothingIsLeftAfterDestroyResetOrClose() {
    try (Api api = TestEngine.start()) {
      for (Api.Box box : makeAFork(api)) {
        box.call("DELETE").data();
      }
      api.advance(60);
      assertThat(TestEngine.belongingsOf(THIS_JVM)).isEmpty();

      makeAFork(api);
      assertThat(TestEngine.belongingsOf(THIS_JVM)).hasSize(4);
      api.emulator().reset();
      assertThat(TestEngine.belongingsOf(THIS_JVM)).isEmpty();

      makeAFork(api).get(1).call("POST /snapshots", "{'type':'disk'}").data();
    }
    assertThat(TestEngine.belongingsOf(THIS_JVM)).isEmpty();
  }

  @Test
  void nothingIsLeftAfterSigterm() throws Exception {
    Process standalone = startStandalone();
    try {
      makeAFork(clientOf(standalone));
    } finally {
      standalone.toHandle().destroy();
    }

    assertThat(standalone.waitFor()).isZero();
    assertThat(TestEngine.belongingsOf(standalone.toHandle())).isEmpty();
  }

  @Test
  void killedEmulatorsContainersEndAndTheNextOneSweepsOnlyItsRemains() throws Exception {
    try (Api bystander = TestEngine.start()) {
      makeAFork(bystander);
      Process killed = startStandalone();
      List<String> containers;
      try {
        makeAFork(clientOf(killed));
        containers = TestEngine.containersOf(killed.toHandle());
      } finally {
        killed.toHandle().destroyForcibly();
        killed.waitFor();
      }
      assertThat(containers).hasSize(2);
      containers.forEach(name -> Engine.ON_PATH.attempt("wait", name));
      assertThat(TestEngine.docker("ps", "--format", "{{.Names}}").lines())
          .doesNotContainAnyElementsOf(containers);
      assertThat(TestEngine.belongingsOf(killed.toHandle())).isNotEmpty();

      Process next = startStandalone();
      try {
        clientOf(next);
      } finally {
        next.toHandle().destroy();
        next.waitFor();
      }
      assertThat(TestEngine.belongingsOf(killed.toHandle())).isEmpty();
      assertThat(TestEngine.belongingsOf(THIS_JVM)).hasSize(4);
    }
  }

  /** Leaves a paused container, a running one, an image and a volume. */
  private static List<Api.Box> makeAFork(Api api) {
    Api.Box box = api.create();
    box.pause();
    return List.of(box, box.fork());
  }

  private static Process startStandalone() throws IOException {
    return new ProcessBuilder(
            THIS_JVM.info().command().orElseThrow(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "--port=0",
            "--quiet",
            "--clock=manual",
            "--runtime=docker",
            "--guest-image=" + TestEngine.IMAGE)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static Api clientOf(Process standalone) throws IOException {
    String greeting = standalone.inputReader(UTF_8).readLine();
    return new Api(Emulator.connect(URI.create(greeting.replace("listening on ", ""))));
  }
}
