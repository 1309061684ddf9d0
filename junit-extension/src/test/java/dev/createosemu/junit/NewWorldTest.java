package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.extension.RegisterExtension;

class NewWorldTest {
  @RegisterExtension
  static final CreateOsExtension CREATE_OS =
      CreateOsExtension.stableUrl(Settings.builder().maxWorlds(1).build());

  @RepeatedTest(2)
  void worldThatATestLeavesOpenEndsWithIt(Emulator emulator) throws Exception {
    Emulator world = emulator.newWorld();
    post(world, "", "{'shape':'s-1vcpu-1gb'}");

    EmulatorAssertions.assertThat(emulator).hasNoLeakedSandboxes();
    for (Emulator control : new Emulator[] {world, Emulator.connect(world.baseUri())}) {
      assertThatThrownBy(() -> EmulatorAssertions.assertThat(control).hasNoLeakedSandboxes())
          .hasMessageContainingAll("1 leaked", "POST /v1/sandboxes");
    }
  }

  @Test
  void gapThatNobodySawInAClosedWorldFailsTheTest() {
    List<Throwable> failures = Runs.failuresOf(Runs.of(HidesAGap.class));

    assertThat(failures).hasSize(1);
    assertThat(failures.get(0)).hasMessageContainingAll("background job", "git");
    assertThat(failures.get(0).getSuppressed()[0]).hasMessageContainingAll("In the world", "/exec");
  }

  @Test
  void gapInAWorldOfAnotherServerFailsOnlyTheTestsThatClosedOne() {
    List<Throwable> failures = Runs.failuresOf(Runs.of(HidesAGapElsewhere.class));

    assertThat(failures)
        .hasSize(2)
        .allSatisfy(
            failure -> assertThat(failure).hasMessageContainingAll("git", "In the world", "/exec"));
  }

  @CreateOsEmulator
  static class HidesAGap {
    @Test
    void passesOtherwise(Emulator emulator) throws Exception {
      hideAGapInAWorldOf(emulator);
    }
  }

  @CreateOsEmulator
  static class HidesAGapElsewhere {
    @Test
    void onItsOwnThread() throws Exception {
      try (Emulator server = Emulator.start()) {
        hideAGapInAWorldOf(Emulator.connect(server.baseUri()));
      }
    }

    @Test
    @Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
    void onAnotherThread() throws Exception {
      onItsOwnThread();
    }

    @Test
    void notAtAll(Emulator emulator) {
      Emulator.connect(emulator.baseUri()).newWorld().close();
    }
  }

  private static void hideAGapInAWorldOf(Emulator server) throws Exception {
    try (Emulator world = server.newWorld()) {
      post(world, "", "{'shape':'s-1vcpu-1gb'}");
      post(
          world,
          "/" + world.sandboxes().get(0).id() + "/exec",
          "{'cmd':'bash','args':['-c','(sleep 9; git status) &>/dev/null &']}");
      world.clock().advance(Duration.ofSeconds(10));
    }
  }

  private static void post(Emulator world, String path, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(world.baseUri() + "/v1/sandboxes" + path))
            .headers("X-Api-Key", world.apiKey(), "Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json.replace('\'', '"')))
            .build();
    assertThat(HttpClient.newHttpClient().send(request, BodyHandlers.discarding()).statusCode())
        .isLessThan(300);
  }
}
