package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  void templateStepsReallyRun() {
    String log = build("good", "RUN python3 -c \\\"print(6 * 7)\\\" | tee /answer");
    assertThat(log).contains("42\n");
    assertThat(api.create("'rootfs':'good'").stdout("cat /answer")).isEqualTo("42\n");

    assertThat(build("bad", "RUN python3 -c \\\"import nothing\\\""))
        .contains("ModuleNotFoundError");
    assertThat(api.call("GET /v1/templates/bad").data().get("status").asText()).isEqualTo("failed");
  }

  @Test
  void diskIsSharedAndOutlivesItsSandboxes() {
    api.call(
            "POST /v1/disks",
            "{'name':'d','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}")
        .data();
    Api.Box writer = api.create("'disks':[{'disk_id':'d','mount_path':'/mnt/d'}]");
    api.advance(10);
    writer.stdout("mkdir /mnt/d/team; sqlite3 /mnt/d/team/db 'create table t as select 5'");
    writer.call("DELETE").data();
    api.advance(10);

    Api.Box reader = api.create();
    reader.call("POST /disks", "{'disk_id':'d','mount_path':'/data','sub_path':'team'}").data();
    api.advance(10);

    assertThat(reader.stdout("sqlite3 /data/db 'select * from t'")).isEqualTo("5\n");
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

  private String build(String name, String step) {
    api.call(
            "POST /v1/templates",
            "{'name':'" + name + "','dockerfile':'FROM nodeops/sandbox:debian\\n" + step + "'}")
        .data();
    api.advance(120);
    return api.call("GET /v1/templates/" + name + "/logs").text();
  }
}
