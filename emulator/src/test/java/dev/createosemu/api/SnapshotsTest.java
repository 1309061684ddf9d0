package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotsTest {
  @AutoClose private final Api api = new Api();
  private final Api.Box box = api.create();

  @Test
  void onlyAFullSnapshotBringsProcessesAndMemoryBackedFiles() {
    String process = box.spawn("echo up; touch /run/marker; exec python3 -m http.server 80");
    String probe = "ls /run/marker; curl -so /dev/null localhost; echo $?";
    String full = snapshot("full");
    String disk = snapshot("disk");
    box.call("DELETE");
    api.advance(1);

    Api.Box warm = restore(full);
    Api.Box cold = restore(disk);

    assertThat(warm.stdout(probe)).isEqualTo("/run/marker\n0\n");
    assertThat(warm.get(process).get("state").asText()).isEqualTo("running");
    assertThat(cold.stdout(probe)).isEqualTo("7\n");
    assertThat(cold.get("/processes").get("processes")).isEmpty();
  }

  @Test
  void restoresAreIndependentOfEachOtherAndOfTheSnapshot() {
    box.upload("/f", "saved");
    String id = snapshot("full");
    Api.Box first = restore(id);
    first.upload("/f", "changed");
    Api.Box second = restore(id);

    assertThat(api.call("DELETE /v1/snapshots/" + id).status()).isEqualTo(202);

    assertThat(second.stdout("cat /f")).isEqualTo("saved");
    assertThat(first.stdout("cat /f")).isEqualTo("changed");
  }

  @Test
  void postResumeHooksRunAtARestoresFirstStart() {
    box.stdout("cd /etc/createos/post-resume.d; printf '#!/bin/sh\\ntouch /ran' > h; chmod +x h");

    assertThat(restore(snapshot("disk")).stdout("ls /ran")).isEqualTo("/ran\n");
  }

  @Test
  void checkpointRestoresModesLinksAndTimesAndFreesWhatItRemoves() {
    String describe = "cd /app; find . -printf '%p %y %m %T@ %l\\n'; cat d/f; df / | tail -1";
    String saved =
        box.stdout(
            "mkdir -p /app/d; cd /app; echo 1 > d/f; chmod 600 d/f; ln -s d/f l; " + describe);
    String id = checkpoint("/app").data().get("id").asText();
    api.advance(100);
    box.stdout("cd /app; rm -r d l; mkdir -p n/m; fallocate -l 1G n/m/large; chmod 700 .");

    box.call("POST /checkpoints/" + id + "/restore").data();

    assertThat(box.stdout(describe)).isEqualTo(saved);
  }

  @Test
  void fileThatACheckpointHoldsKeepsItsSpace() {
    box.stdout("mkdir /app; fallocate -l 6G /app/large");
    String id = checkpoint("/app").data().get("id").asText();
    box.stdout("fallocate -l 3G /beside; rm /beside");

    for (String script : List.of("echo x >>/app/large", "rm /app/large; fallocate -l 6G /other")) {
      assertThat(box.bash(script).get("stderr").asText()).contains("No space left on device");
    }

    box.call("POST /checkpoints/" + id + "/restore").data();
    box.call("DELETE /checkpoints/" + id).data();
    box.stdout("rm /app/large; fallocate -l 6G /other");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cd /app/d; sleep 9 >/dev/null 2>&1 & | 409 | directory is busy
          sleep 9 >/app/d/log 2>&1 & | 409 | directory is busy
          exec >/app/log 2>&1; rm /app/log; sleep 9 & | 409 | directory is busy
          mkfifo /app/d/pipe | 400 | special files are not supported
          touch /f; ln /f /app/f | 400 | hardlinked files are not supported
          mv /app /real; ln -s real /app | 400 | supported absolute directory path
          """)
  void directoryThatCannotBeSavedIsRefused(String script, int status, String message) {
    box.stdout("mkdir -p /app/d; " + script);

    assertThat(checkpoint("/app").toString())
        .startsWith(Integer.toString(status))
        .contains(message);
  }

  @Test
  void checkpointedDirectoryCanBeEmptiedButNotRemovedOrRenamedEvenInACopy() {
    box.stdout("mkdir /app; touch /app/f");
    String id = checkpoint("/app").data().get("id").asText();
    box.call("DELETE /checkpoints/" + id).data();
    Api.Box copy = restore(snapshot("disk"));

    for (Api.Box each : List.of(box, copy)) {
      assertThat(each.stdout("exec 2>&1; mv /app /old; rm -rf /app; ls -A /app"))
          .isEqualTo(
              """
              mv: cannot move '/app' to '/old': Device or resource busy
              rm: cannot remove '/app': Device or resource busy
              """);
    }
  }

  @Test
  void depthIsLimitedUntilAnEarlierCheckpointIsRestored() {
    box.stdout("mkdir /app");
    String first = checkpoint("/app").data().get("id").asText();
    for (int depth = 2; depth <= 31; depth++) {
      checkpoint("/app").data();
    }

    assertThat(checkpoint("/app").text()).contains("checkpoint layer limit reached");
    box.call("POST /checkpoints/" + first + "/restore").data();
    assertThat(checkpoint("/app").data().get("parent_id").asText()).isEqualTo(first);
  }

  @Test
  void whatIsWrittenBeforeASnapshotIsReadyGetsIntoIt() {
    box.upload("/f", "before");
    String id = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();
    box.upload("/f", "too soon");
    api.advance(5);
    box.upload("/f", "after");

    assertThat(restore(id).stdout("cat /f")).isEqualTo("too soon");
  }

  private Reply checkpoint(String path) {
    return box.call("POST /checkpoints", "{'path':'" + path + "'}");
  }

  private String snapshot(String type) {
    String id = box.call("POST /snapshots", "{'type':'" + type + "'}").data().get("id").asText();
    api.advance(5);
    return id;
  }

  private Api.Box restore(String snapshotId) {
    Reply created = api.call("POST /v1/sandboxes", "{'snapshot_id':'" + snapshotId + "'}");
    return api.box(created.data().get("id").asText());
  }
}
