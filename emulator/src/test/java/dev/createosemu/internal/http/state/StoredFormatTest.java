package dev.createosemu.internal.http.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every release must open the states that earlier ones stored. Each folder here is one of those,
 * beside what it answered then. Never change one: with {@code -Dfixture=FOLDER} this makes another.
 */
class StoredFormatTest {
  private static final long SEED = 3;

  @TempDir private Path copy;

  @ParameterizedTest
  @ValueSource(strings = "version-1")
  void opensWhole(String name) throws Exception {
    Path fixture = Path.of(Objects.requireNonNull(getClass().getResource(name)).toURI());
    Stored.copy(fixture.resolve("state"), copy);

    try (Api api = Stored.start(copy, RandomClient.settings(SEED))) {
      assertThat(facts(api))
          .containsExactlyElementsOf(Files.readAllLines(fixture.resolve("facts.txt")));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "fixture", matches = ".+")
  void makesAnother() throws IOException {
    Path fixture = Path.of(System.getProperty("fixture"));
    try (Api api = Stored.start(fixture.resolve("state"), RandomClient.settings(SEED))) {
      var client = new RandomClient(SEED);
      for (int i = 0; i < 300; i++) {
        client.step(api);
      }
      api.emulator().clearFaults();
      api.create().stdout("for i in $(seq 200); do /bin/true; done");
      api.emulator().save("earlier");
      client.startEveryProgram(api);
    }
    Stored.copy(fixture.resolve("state"), copy);
    Files.delete(fixture.resolve("state/lock"));
    try (Api api = Stored.start(copy, RandomClient.settings(SEED))) {
      List<String> facts = facts(api);
      Files.write(fixture.resolve("facts.txt"), facts);
      assertThat(facts).isNotEmpty();
    }
  }

  /** Only what was stored, so that a later release may word its replies otherwise. */
  private static List<String> facts(Api api) {
    Emulator emulator = api.emulator();
    List<String> facts = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      facts.add(
          "clock " + emulator.clock().now() + ", requests " + emulator.journal().requests().size());
      emulator.stubs().forEach(stub -> facts.add("stub used " + stub.uses()));
      for (String kind : List.of("templates", "snapshots", "networks", "disks", "devices")) {
        facts.add(kind + " " + api.call("GET /v1/" + kind).data().findValuesAsText("id"));
      }
      for (SandboxState sandbox : emulator.sandboxes()) {
        SandboxControl control = emulator.sandbox(sandbox.id());
        facts.add(
            String.join(
                " ",
                sandbox.id(),
                sandbox.name(),
                sandbox.status().name(),
                "ran " + control.commands().size()));
        if (sandbox.status() == SandboxStatus.RUNNING) {
          facts.add(
              "  files "
                  + control.listFiles("/tmp")
                  + " "
                  + control.readFile("/opt/o").map(Arrays::hashCode).orElse(0));
          facts.add(
              "  processes " + api.box(sandbox.id()).get("/processes").findValuesAsText("state"));
        }
      }
      emulator.restore("earlier");
    }
    return facts;
  }
}
