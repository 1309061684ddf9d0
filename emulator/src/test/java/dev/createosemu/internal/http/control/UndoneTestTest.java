package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application has started a process and a build, which the end of the first test loses. */
class UndoneTestTest {
  private static final String LOSS = "a save cannot carry the running process bash";

  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create("'ingress_enabled':true");
  private final String process = box.spawn("echo $$ > /tmp/pid; while true; do sleep 1; done");

  @BeforeEach
  void runAFirstTest() {
    api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
        .data();
    api.advance(2);
    JUnitSupport.beginTest(api.emulator()).run();
  }

  @Test
  void aTestThatLeavesThemAloneMeetsNothingUnemulated() {
    box.stdout("echo hi; cat /tmp/pid /proc/self/status");
    box.get(box.spawn("true"));
    api.create().stdout("ps");

    assertThat(api.call("GET /v1/templates/t").data().get("status").asText()).isEqualTo("failed");
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ps",
        "pgrep sleep",
        "ss -tln",
        "ls /proc",
        "kill -0 $(cat /tmp/pid)",
        "test -d /proc/$(cat /tmp/pid)",
        "curl localhost:8000"
      })
  void aCommandThatLooksForTheProcessIsListed_forThatTestAlone(String script) {
    Runnable undo = JUnitSupport.beginTest(api.emulator());

    box.bash(script);

    assertThat(api.emulator().unemulated()).anyMatch(gap -> gap.startsWith(LOSS));
    undo.run();
    assertThat(api.emulator().unemulated()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/sandboxes/{id}/processes",
        "/v1/sandboxes/{id}{process}",
        "/_ingress/{ulid}-8000/"
      })
  void aRequestForItIsListed(String path) {
    api.call(
        "GET "
            + path.replace("{id}", box.id())
                .replace("{process}", process)
                .replace("{ulid}", box.id().substring(3)));

    assertThat(api.emulator().unemulated()).anyMatch(gap -> gap.startsWith(LOSS));
  }
}
