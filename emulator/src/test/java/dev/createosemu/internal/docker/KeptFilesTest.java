package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnDocker
class KeptFilesTest {
  @AutoClose private final Api api = TestEngine.start();

  @Test
  void forkHasTheFilesAndShowsItsProcessesAsKilled() {
    Api.Box box = api.create();
    String process = box.spawn("sleep 600");
    box.upload("/work/a", "before");
    box.pause();
    Api.Box fork = box.fork();
    box.resume();
    box.upload("/work/a", "after");

    assertThat(fork.stdout("cat /work/a; pgrep -c sleep || true")).isEqualTo("before0\n");
    assertThat(fork.get(process).get("signal").asText()).containsIgnoringCase("kill");
    assertThat(box.stdout("pgrep -c sleep")).isEqualTo("1\n");
  }

  @Test
  void forkStartsThoughTheAgentsOwnPythonIsStubbed() {
    api.emulator().stub(CommandStub.of("/usr/bin/python3").prints("stubbed\n"));
    Api.Box box = api.create();
    box.stdout("true");
    box.pause();
    Api.Box fork = box.fork();
    box.resume();

    assertThat(fork.stdout("python3") + box.stdout("python3")).isEqualTo("stubbed\nstubbed\n");
  }

  @Test
  void forkKeepsWhatAContainerImageWouldLose() {
    Api.Box box = api.create();
    box.stdout(
        """
        echo '127.0.0.9 db' >>/etc/hosts; sed -i s/db/db2/ /etc/hosts
        echo run >/run/a; echo shm >/dev/shm/b
        mkdir -p /w/d; cd /w; touch -d '2020-01-01 00:00:00.123456789' d/t; mkfifo p
        truncate -s 1G holes; echo end >>holes
        echo one >x; ln x d/y; chown 7:8 x; chmod 4750 x
        python3 -c 'import os; os.setxattr("d", "user.note", b"kept")'
        rm /usr/bin/sqlite3; mv /usr/share/common-licenses /w/moved; rm -r /etc/skel; mkdir /etc/skel
        """);
    box.pause();

    assertThat(
            box.fork()
                .stdout(
                    """
                    tail -1 /etc/hosts; cat /run/a /dev/shm/b; cd /w
                    date -r d/t +%N; stat -c '%F' p; stat -c '%u:%g %a %h' x
                    [ $(du -k holes | cut -f1) -lt 100 ] && stat -c %s holes
                    echo two >>x; mv d renamed; cat renamed/y
                    python3 -c 'import os; print(os.getxattr("renamed", "user.note"), end="")
                    print(os.path.exists("/usr/bin/sqlite3"), os.path.exists("moved/GPL"), os.listdir("/etc/skel"))'
                    [ $(hostname) = $(cat /etc/hostname) ]
                    """))
        .isEqualTo(
            """
            127.0.0.9 db2
            run
            shm
            123456789
            fifo
            7:8 4750 2
            1073741828
            one
            two
            b'kept'False True []
            """);
  }

  @Test
  void forksOfOnePauseShareALayerUntilTheSourceChanges() {
    Api.Box box = api.create();
    box.upload("/marker", "first");
    box.pause();
    Api.Box one = box.fork();
    one.upload("/marker", "its own");
    Api.Box two = box.fork();

    assertThat(two.stdout("cat /marker")).isEqualTo("first");
    assertThat(TestEngine.inStore("grep -l first */files/marker | wc -l")).isEqualTo("2");

    api.emulator().sandbox(box.id()).writeFile("/marker", "second");
    assertThat(box.fork().stdout("cat /marker")).isEqualTo("second");
    box.resume();
    box.stdout("printf third >/marker");
    box.pause();
    assertThat(box.fork().stdout("cat /marker")).isEqualTo("third");
  }

  @Test
  void longChainOfForksNeedsNoPythonAndLosesNothing() {
    Api.Box box = api.create();
    box.stdout("rm /usr/bin/python3*; mkdir /d0; echo deep >/d0/f; touch /gone0");

    for (int i = 1; i <= 40; i++) {
      box.pause();
      Api.Box source = box;
      box = source.fork();
      source.call("DELETE").data();
      box.stdout("mv /d%d /d%d; rm /gone%1$d; touch /gone%2$d /d%2$d/%2$d".formatted(i - 1, i));
    }

    assertThat(box.stdout("echo /d[0-9]* /gone*; cat /d40/f; ls /d40 | wc -l"))
        .isEqualTo("/d40 /gone40\ndeep\n41\n");
  }

  @Test
  void onlyAFullSnapshotKeepsFilesInMemory() {
    Api.Box box = api.create();
    box.stdout("echo kept >/run/a; head -c 20M /dev/urandom >/big");

    for (String type : List.of("full", "disk")) {
      String id = box.call("POST /snapshots", "{'type':'" + type + "'}").data().get("id").asText();
      api.advance(60);
      JsonNode made = api.call("POST /v1/sandboxes", "{'snapshot_id':'" + id + "'}").data();

      assertThat(api.call("GET /v1/snapshots/" + id).data().get("size_bytes").asLong())
          .isBetween(20L << 20, 80L << 20);
      assertThat(api.box(made.get("id").asText()).bash("cat /run/a").get("stdout").asText())
          .isEqualTo(type.equals("full") ? "kept\n" : "");
    }
  }

  @Test
  void snapshotOutlivesItsSandbox() {
    Api.Box box = api.create();
    box.stdout("python3 -m venv --without-pip /env");
    String snapshot = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();
    api.advance(60);
    box.call("DELETE").data();
    api.advance(60);

    String id =
        api.call("POST /v1/sandboxes", "{'snapshot_id':'" + snapshot + "'}")
            .data()
            .get("id")
            .asText();

    assertThat(api.box(id).stdout("/env/bin/python -c 'import sys; print(sys.prefix)'"))
        .isEqualTo("/env\n");
  }

  @Test
  void checkpointBringsARepositoryBack() {
    Api.Box box = api.create();
    box.stdout("git init -q /work; cd /work; echo 1 >a; ln -s a b; git add .");
    String id = box.call("POST /checkpoints", "{'path':'/work'}").data().get("id").asText();
    box.stdout("rm -r /work/.git /work/a; touch /work/c");
    box.call("POST /checkpoints/" + id + "/restore").data();

    assertThat(box.stdout("git -C /work status --short")).isEqualTo("A  a\nA  b\n");
  }

  @Test
  void checkpointIsOutOfTheGuestsReach() {
    Api.Box box = api.create();
    box.upload("/w/app.log", "kept");
    String id = box.call("POST /checkpoints", "{'path':'/w'}").data().get("id").asText();

    box.stdout("find / -xdev -name app.log -delete");
    box.call("POST /checkpoints/" + id + "/restore").data();

    assertThat(box.stdout("cat /w/app.log")).isEqualTo("kept");
  }

  @Test
  void checkpointedFolderCanBeEmptiedButNotRemovedOrRenamedEvenInAFork() {
    String attempts = "mv /w /old 2>&1; rm -r /w 2>&1; ls -A /w";
    String refusals =
        """
        mv: cannot move '/w' to '/old': Device or resource busy
        rm: cannot remove '/w': Device or resource busy
        """;
    Api.Box box = api.create();
    box.upload("/w/a", "kept");
    String id = box.call("POST /checkpoints", "{'path':'/w'}").data().get("id").asText();
    assertThat(box.stdout(attempts)).isEqualTo(refusals);

    for (int i = 0; i < 2; i++) {
      box.pause();
      box = box.fork();
    }

    assertThat(box.stdout(attempts)).isEqualTo(refusals);
    box.call("POST /checkpoints/" + id + "/restore").data();
    box.call("POST /checkpoints", "{'path':'/w'}").data();
    assertThat(box.stdout("cat /w/a; grep -c ' /w ' /proc/mounts")).isEqualTo("kept1\n");
  }

  @Test
  void forkKeepsHardLinksBelowTheLongestPath() {
    String descend = "for i in {1..50}; do d=$(printf %0100d $i); mkdir -p $d; cd $d; done; ";
    Api.Box box = api.create();
    box.stdout(descend + "echo one >a; ln a b");
    box.pause();

    assertThat(box.fork().stdout(descend + "echo two >>a; cat b")).isEqualTo("one\ntwo\n");
  }

  @Test
  void folderInWhichAnotherUserWorksIsBusy() {
    Api.Box box = api.create();
    box.stdout("mkdir -m 777 /w");
    box.spawn(
        "cd /w; exec python3 -c 'import os, time; os.setuid(7); open(\"up\", \"w\").close();"
            + " time.sleep(600)'");
    box.stdout(TestEngine.until("[ -e /w/up ]"));

    assertThat(box.call("POST /checkpoints", "{'path':'/w'}").status()).isEqualTo(409);
  }

  @Test
  void slowCheckpointHoldsUpNoOtherCallAndRefusesASecond() {
    Api.Box box = api.create();
    box.upload("/w/a", "served");
    String keeper = TestEngine.first("keeper");

    TestEngine.docker("kill", "--signal=STOP", keeper);
    try (Wire checkpoint = api.open(box.route("POST /checkpoints"), "{'path':'/w'}")) {
      eventually(() -> api.emulator().journal().toString().contains("/checkpoints"));
      assertThat(box.stdout("cat /w/a")).isEqualTo("served");
      assertThat(box.call("GET /files?path=/w/a").text()).isEqualTo("served");

      int overlapping = box.call("GET /checkpoints").status();
      TestEngine.docker("kill", "--signal=CONT", keeper);
      assertThat(overlapping).isEqualTo(409);
      assertThat(checkpoint.reply().status()).isEqualTo(200);
      assertThat(box.get("/checkpoints")).hasSize(1);
    }
  }

  @Test
  void templateStepsReallyRun() {
    String log = TestEngine.build(api, "good", "RUN python3 -c \\\"print(6 * 7)\\\" | tee /answer");
    assertThat(log).contains("42\n");
    assertThat(api.create("'rootfs':'good'").stdout("cat /answer")).isEqualTo("42\n");

    assertThat(TestEngine.build(api, "bad", "RUN python3 -c \\\"import nothing\\\""))
        .contains("ModuleNotFoundError");
    assertThat(api.call("GET /v1/templates/bad").data().get("status").asText()).isEqualTo("failed");
  }

  @Test
  void fileCannotOutgrowTheDiskUntilItIsResized() {
    Api.Box box = api.create();
    assertThat(box.bash("truncate -s 11G /big").get("exit_code").asInt()).isEqualTo(1);

    box.call("POST /resize", "{'disk_mib':20480}").data();
    assertThat(box.stdout("truncate -s 11G /big; stat -c %s /big")).isEqualTo((11L << 30) + "\n");
  }

  @Test
  void guestsLinkResolvesInTheGuest(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "of the host");
    Api.Box box = api.create();
    box.stdout("ln -s " + folder + " /link");

    assertThat(box.call("GET /files?path=/link/secret").text())
        .contains("refuse to read through symlink");
    assertThat(api.emulator().sandbox(box.id()).readFile("/link/secret")).isEmpty();
    api.call(box.route("PUT /files?path=/link/secret"), "of the guest".getBytes(UTF_8));
    assertThat(secret).hasContent("of the host");
  }
}
