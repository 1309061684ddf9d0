package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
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
    Process standalone = TestEngine.standalone().start();
    try {
      makeAFork(TestEngine.clientOf(standalone));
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
      Process killed = TestEngine.standalone().start();
      List<String> containers;
      try {
        makeAFork(TestEngine.clientOf(killed));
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

      Process next = TestEngine.standalone().start();
      try {
        TestEngine.clientOf(next);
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
}
