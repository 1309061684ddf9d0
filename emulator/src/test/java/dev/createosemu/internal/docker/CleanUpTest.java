package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnDocker
class CleanUpTest {
  private final List<String> before = TestEngine.everything();

  @Test
  void destroyAndResetEmptyTheStoreAndCloseLeavesNothing() {
    try (Api api = TestEngine.start()) {
      for (Api.Box box : makeAFork(api)) {
        box.call("DELETE").data();
      }
      api.advance(60);
      assertOnlySparesAreLeft();

      makeAFork(api).get(1).call("POST /snapshots", "{'type':'disk'}").data();
      api.advance(60);
      api.emulator().reset();
      assertOnlySparesAreLeft();

      makeAFork(api).get(1).call("POST /snapshots", "{'type':'disk'}").data();
    }
    assertThat(TestEngine.everything()).isSubsetOf(before);
  }

  @Test
  void spareOutlastsAReset() {
    try (Api api = TestEngine.start()) {
      api.create();
      eventually(() -> TestEngine.containersOf(ProcessHandle.current()).size() == 4);
      api.emulator().reset();
      String spare = TestEngine.first("sandbox");

      api.create().upload("/marker", "");

      assertThat(TestEngine.inStore("echo */files/marker")).startsWith(spare + "/");
    }
  }

  @Test
  void spareThatHasDiedLeavesNothingInTheStore() {
    try (Api api = TestEngine.start()) {
      api.create();
      eventually(() -> TestEngine.containersOf(ProcessHandle.current()).size() == 4);
      String spare = TestEngine.containersOf(ProcessHandle.current()).get(2);
      eventually(() -> TestEngine.inStore("echo */agent").contains(spare + "/"));
      TestEngine.docker("kill", spare);
      eventually(() -> !TestEngine.containersOf(ProcessHandle.current()).contains(spare));

      assertThat(api.create().stdout("echo alive")).isEqualTo("alive\n");

      eventually(() -> !TestEngine.inStore("echo */").contains(spare + "/"));
    }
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
    assertThat(TestEngine.everything()).isSubsetOf(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nothingIsLeftAfterAKill(boolean withItsChildren) throws Exception {
    Process killed = TestEngine.standalone().start();
    try {
      makeAFork(TestEngine.clientOf(killed));
      eventually(
          () -> TestEngine.docker("ps", "--quiet", "--filter=status=running").lines().count() == 5);
    } finally {
      List<ProcessHandle> children = withItsChildren ? killed.children().toList() : List.of();
      killed.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }

    eventually(() -> before.containsAll(TestEngine.everything()));
  }

  @Test
  void nextStartRemovesAContainerThatNeverStartedAndSparesALiveEmulators() {
    try (Api bystander = TestEngine.start()) {
      Api.Box box = bystander.create();
      TestEngine.docker(
          "create",
          "--label=dev.createosemu.guest",
          "--volume=/store",
          "--name=createos-0000000000000000-1-sandbox-2",
          TestEngine.IMAGE,
          "true");

      TestEngine.start().close();

      assertThat(box.stdout("echo alive")).isEqualTo("alive\n");
    }
    assertThat(TestEngine.everything()).isSubsetOf(before);
  }

  private static void assertOnlySparesAreLeft() {
    assertThat(TestEngine.containersOf(ProcessHandle.current())).hasSizeLessThanOrEqualTo(3);
    eventually(() -> TestEngine.inStore("find . -mindepth 2 ! -name agent").isEmpty());
  }

  /** Leaves a paused container, a running one, a layer and a checkpoint. */
  private static List<Api.Box> makeAFork(Api api) {
    Api.Box box = api.create();
    box.upload("/w/a", "");
    box.call("POST /checkpoints", "{'path':'/w'}").data();
    box.pause();
    return List.of(box, box.fork());
  }
}
