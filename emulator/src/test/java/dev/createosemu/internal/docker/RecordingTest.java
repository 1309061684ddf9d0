package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.PythonJob;
import dev.createosemu.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnDocker
class RecordingTest {
  @TempDir private Path folder;

  @Test
  void replayGivesTheRepliesAndFilesOfTheRealRun() throws IOException {
    List<String> real;
    String id;
    try (Api api = recording()) {
      real = PythonJob.run(api, "first-secret");
      id = api.emulator().sandboxes().get(0).id();
    }

    assertThat(real).contains("1\n2\n", "42", "1180591620717411303424\nTHE-TOKEN\n");
    assertThat(Files.readString(file())).doesNotContain("first-secret", id).contains("\"wait\"");
    assertThat(Files.readString(file())).contains("\"memory_limit_bytes\": 1073741824");
    assertThat(folder.toFile().list()).containsExactly("job.json");
    try (Api api = replaying()) {
      assertThat(PythonJob.run(api.as("bob"), "another-secret")).isEqualTo(real);
      assertThat(api.emulator().unemulated()).isEmpty();
    }
  }

  @Test
  void whatCannotBeReplayedIsMarkedAndFails() throws IOException {
    Map<String, String> reasons = new LinkedHashMap<>();
    reasons.put("sleep 1000 >/dev/null 2>&1 &", "left a process running");
    reasons.put("head -c 5M /dev/zero >/large", "more than 4 MiB of files");
    reasons.put("yes | head -c 5M >&2; true", "output came to more than 4 MiB");
    reasons.put("mkfifo /pipe", "a pipe, a socket");
    try (Api api = recording()) {
      Api.Box box = api.create();
      reasons.keySet().forEach(box::bash);
      box.spawn("exec python3 -m http.server");
      box.stdout("echo alice >/beside");
      box.call("POST /processes", "{'cmd':'bash','pty':{'rows':24,'cols':80}}").data();
    }
    reasons.put("echo alice >/beside", "beside another command");

    assertThat(Files.readString(file()))
        .contains("still running", "on a terminal")
        .doesNotContain("alice");
    try (Api api = replaying()) {
      Api.Box box = api.create();
      reasons.forEach(
          (script, reason) -> {
            JsonNode result = box.bash(script);
            assertThat(result.get("exit_code").asInt()).as(script).isEqualTo(127);
            assertThat(result.get("stderr").asText()).contains(reason);
          });
      assertThat(
              box.get(box.spawn("exec python3 -m http.server") + "/wait").get("exit_code").asInt())
          .isEqualTo(127);
    }
  }

  @Test
  void inputOfAnExecAndFilesOnADiskAreReplayed() {
    Function<Api, String> job =
        api -> {
          api.call(
                  "POST /v1/disks",
                  "{'name':'data','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}")
              .data();
          Api.Box box = api.create("'disks':[{'disk_id':'data','mount_path':'/mnt/data'}]");
          api.advance(10);
          box.upload(
              "/w.py",
              "import os\nos.mkdir('/mnt/data/d')\nopen('/mnt/data/d/f', 'w').write(input())");
          JsonNode result =
              box.call("POST /exec", "{'cmd':'python3','args':['/w.py'],'stdin':'fed'}")
                  .data()
                  .get("result");
          return result.get("exit_code")
              + result.get("stderr").asText()
              + box.call("GET /files?path=/mnt/data/d/f").text();
        };
    try (Api api = recording()) {
      assertThat(job.apply(api)).isEqualTo("0fed");
    }
    try (Api api = replaying()) {
      assertThat(job.apply(api)).isEqualTo("0fed");
    }
  }

  @Test
  void changeToAnUploadThatWasMovedAndReplacedIsNoticedInAFork() {
    BiFunction<Api, String, Integer> job =
        (api, script) -> {
          Api.Box box = api.create();
          box.upload("/tmp/next.py", script);
          box.stdout("mv /tmp/next.py /run.py");
          box.upload("/tmp/next.py", "pass");
          box.pause();
          return box.fork().bash("python3 /run.py").get("exit_code").asInt();
        };
    try (Api api = recording()) {
      assertThat(job.apply(api, "exit(5)")).isEqualTo(5);
    }
    try (Api api = replaying()) {
      assertThat(job.apply(api, "exit(6)")).isEqualTo(127);
      assertThat(job.apply(api, "exit(5)")).isEqualTo(5);
    }
  }

  @Test
  void sandboxesGetTheirOwnResultsInWhateverOrderTheyAsk() {
    String script = "python3 -c 'import os; print(ord(os.environ[\"SHARD\"]))'";
    try (Api api = recording()) {
      api.create("'envs':{'SHARD':'a'}").stdout(script);
      api.create("'envs':{'SHARD':'b'}").stdout(script);
    }
    try (Api api = replaying()) {
      Api.Box first = api.create("'envs':{'SHARD':'a'}");
      assertThat(api.create("'envs':{'SHARD':'b'}").stdout(script)).isEqualTo("98\n");
      assertThat(first.stdout(script)).isEqualTo("97\n");
    }
  }

  @Test
  void commandThatBeginsDuringAnUploadIsMarked() throws IOException {
    try (Api api = recording()) {
      Api.Box box = api.create();
      try (Wire upload = api.with("Content-Length", "1").open(box.route("PUT /files?path=/slow"))) {
        eventually(() -> api.emulator().sandbox(box.id()).listFiles("/").contains("slow"));
        box.stdout("touch /during");
        assertThat(upload.write("x").status()).isEqualTo(200);
      }
      box.stdout("touch /after");
    }

    assertThat(Files.readString(file()))
        .containsOnlyOnce("beside another command or an upload")
        .contains("\"file\": \"/after\"");
  }

  @Test
  void otherFileIsNotOverwritten() throws IOException {
    Files.writeString(file(), "seed: 1\n");

    assertThatThrownBy(this::recording).hasMessageContaining("is not a recording");
    assertThat(file()).hasContent("seed: 1");
  }

  private Path file() {
    return folder.resolve("job.json");
  }

  private Api recording() {
    return TestEngine.start(settings -> settings.record(file()));
  }

  private Api replaying() {
    return new Api(Emulator.start(Settings.fromFile(file())));
  }
}
