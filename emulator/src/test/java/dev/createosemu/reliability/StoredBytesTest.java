package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Budget;
import dev.createosemu.SandboxControl;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files count once however many versions share them, and for as long as any has them. */
class StoredBytesTest {
  private static final String REWRITE = "mkdir -p /work; yes $RANDOM | head -c 1M > /work/file";
  private static final String REFUSED = "budgets.stored_bytes";

  private final Api api = new Api(settings -> settings.budget(Budget.STORED_BYTES, 3_700_000));
  private final Api.Box box = api.create();

  @AfterEach
  void close() {
    api.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint", "snapshot", "fork"})
  void savedVersionCountsUntilItIsDeleted(String kind) {
    List<String> deletions = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      assertThat(errorsOf(box, REWRITE)).isEmpty();
      deletions.add(save(kind));
    }
    assertThat(errorsOf(box, REWRITE)).contains(REFUSED);

    api.call(deletions.get(0)).data();
    api.advance(1);

    assertThat(errorsOf(box, REWRITE)).isEmpty();
  }

  @Test
  void checkpointGoesOnCountingInAFork() {
    box.stdout("mkdir /work; yes | head -c 3M > /work/file");
    save("checkpoint");
    box.stdout("rm /work/file");
    box.pause();
    Api.Box fork = box.fork();
    box.call("DELETE").data();
    api.advance(1);

    assertThat(errorsOf(fork, REWRITE)).contains(REFUSED);
  }

  @Test
  void templateCountsUntilItIsDeleted() {
    api.call(
            "POST /v1/templates",
            "{'name':'big','dockerfile':'FROM nodeops/sandbox:debian\\n"
                + "RUN yes | head -c 3M > /file'}")
        .data();
    api.advance(60);
    assertThat(errorsOf(box, REWRITE)).contains(REFUSED);

    api.call("DELETE /v1/templates/big").data();

    assertThat(errorsOf(box, REWRITE)).isEmpty();
  }

  @Test
  void rewritingAndSharingCostNothing() {
    box.stdout("for i in $(seq 9); do " + REWRITE + "; done");
    box.pause();
    for (int i = 0; i < 9; i++) {
      assertThat(errorsOf(box.fork(), "echo more >> /work/file")).isEmpty();
    }
  }

  @Test
  void lastFilesStayReadableAndGiveWayToLiveOnes() {
    SandboxControl ended = api.emulator().sandbox(box.id());
    box.stdout("echo kept > /note; echo too > /dev/shm/note; yes | head -c 3M > /file");
    box.call("DELETE").data();
    api.advance(60);
    assertThat(ended.readFile("/note").orElseThrow()).asString().isEqualTo("kept\n");
    assertThat(ended.listFiles("/dev/shm")).containsExactly("note");
    assertThat(ended.readFile("/other")).isEmpty();
    assertThatThrownBy(() -> ended.writeFile("/note", ""))
        .isExactlyInstanceOf(IllegalStateException.class);

    assertThat(errorsOf(api.create(), REWRITE)).isEmpty();

    assertThatThrownBy(() -> ended.readFile("/note"))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining("dropped at the limit " + REFUSED);
    assertThat(api.emulator().dropped().lastFiles()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void uploadFarPastTheBudgetGetsItsRefusal(boolean expects) {
    byte[] mebibyte = "x".repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
    Api sender = api.with("Content-Length", Integer.toString(400 << 20));

    try (Wire wire =
        (expects ? sender.with("Expect", "100-continue") : sender)
            .open(box.route("PUT /files?path=/huge"))) {
      if (expects) {
        assertThat(wire.interimStatus()).isEqualTo(100);
      }
      for (int i = 0; i < 400; i++) {
        wire.write(mebibyte);
      }
      assertThat(wire.reply().toString()).startsWith("507").contains(REFUSED);
    }
  }

  /** Returns the call that deletes what it saved. */
  private String save(String kind) {
    if (kind.equals("checkpoint")) {
      return box.route(
          "DELETE /checkpoints/"
              + box.call("POST /checkpoints", "{'path':'/work'}").data().get("id").asText());
    }
    if (kind.equals("snapshot")) {
      String id = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();
      api.advance(5);
      return "DELETE /v1/snapshots/" + id;
    }
    box.pause();
    Api.Box fork = box.fork();
    box.resume();
    return fork.route("DELETE");
  }

  private static String errorsOf(Api.Box where, String script) {
    return where.bash(script).get("stderr").asText();
  }
}
