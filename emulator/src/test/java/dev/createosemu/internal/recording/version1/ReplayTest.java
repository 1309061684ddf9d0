package dev.createosemu.internal.recording.version1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.config.RecordingReader;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.PythonJob;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every release must read the fixture, so it is never recorded again. */
class ReplayTest {
  private static final Path VERSION_1 =
      Path.of(
          System.getProperty("project.root"),
          "emulator/src/test/resources/recording-version-1.json");
  private static final String TOKEN = "some-secret";
  private static final String TWO_RUNS =
      "{command: [python3], exit_code: 0}, {command: [python3], exit_code: 0}";

  private final Settings settings = Settings.fromFile(VERSION_1);
  @AutoClose private final Api api = new Api(Emulator.start(settings));

  @Test
  void version1StillReplays() {
    List<String> seen = PythonJob.run(api, TOKEN);

    assertThat(seen.get(0))
        .contains("key THE-TOKEN\\n", "caf\u00e9 ${createos:sandbox} THE-ID\\n", "\"exit_code\":3");
    assertThat(seen.get(2)).contains("\"exit_code\":-1");
    assertThat(seen.get(3)).contains("no such file or directory");
    assertThat(seen)
        .contains(
            "1\n2\n", "42", "1180591620717411303424\nTHE-TOKEN\n", "[latest, n, out/, run.py]");
    assertThat(
            api.box(api.emulator().sandboxes().get(0).id())
                .stdout("stat -c '%a %s' /job/out/all.bin; readlink /job/latest"))
        .isEqualTo("600 256\nout/sum.txt\n");
    assertThat(failure()).isEmpty();
  }

  @Test
  void settingsCarryItToAnotherProcess() {
    Settings there =
        new ConfigFile("sent", ConfigFile.contentOf(settings)).over(Settings.defaults());

    assertThat(RecordingReader.commands(there.recordedCommands().orElseThrow()))
        .isNotEmpty()
        .isEqualTo(RecordingReader.commands(settings.recordedCommands().orElseThrow()));
  }

  @Test
  void changedScriptIsNotAnsweredWithTheOldOnesResult() {
    Api.Box box = PythonJob.prepare(api, TOKEN);
    box.upload("/job/run.py", "raise SystemExit(1)");

    assertFails(box.bash("python3 /job/run.py " + box.id()), "the files that were uploaded");
  }

  @Test
  void missingCommandFailsThoughItsScriptHidesThat() {
    Api.Box box = PythonJob.prepare(api, TOKEN);

    assertFails(
        box.bash("python3 /job/run.py " + box.id() + " 2>&- || :"),
        "nearest recorded one is `bash -c python3 /job/run.py ${createos:sandbox}`");
  }

  @Test
  void commandAnswersOnlyAsOftenAsItRan() {
    api.emulator().reset(settingsOf("{command: [python3], exit_code: 0}"));
    Api.Box box = api.create();

    assertThat(exec(box, "python3").get("exit_code").asInt()).isZero();
    assertFails(exec(box, "python3"), "replayed already");
  }

  @Test
  void programThatNeitherKnowsFailsTheTest() {
    assertThat(exec(api.create(), "mytool").get("error").asText()).contains("not found");
    assertThat(failure().orElseThrow()).hasMessageContaining("lacks `mytool`");
  }

  @Test
  void otherInputFails() {
    Api.Box box = PythonJob.prepare(api, TOKEN);
    box.bash("python3 /job/run.py " + box.id());

    assertThat(PythonJob.double21(box, "MjIK").get("exit_code").asInt()).isEqualTo(127);
    assertThat(failure().orElseThrow()).hasMessageContaining("input is not what was recorded");
  }

  @Test
  void otherEgressRulesFail() {
    api.emulator().reset(settingsOf("{command: [python3], exit_code: 0}"));

    assertFails(exec(api.create("'egress':['a.test']"), "python3"), "egress rules");
  }

  @Test
  void recordedMemoryMustFitTheShape() {
    api.emulator()
        .reset(settingsOf("{command: [python3], usage: {memory_bytes: 64GiB}, exit_code: 0}"));

    assertThat(exec(api.create(), "python3").get("exit_code").asInt()).isEqualTo(-1);
  }

  @Test
  void uploadCountsOnlyInItsSandboxAndInForksOfIt() {
    api.reset(it -> settingsOf(TWO_RUNS).toBuilder().clockMode(ClockMode.MANUAL));
    Api.Box box = api.create();
    box.upload("/etc/passwd", "root:x:0:0::/root:/bin/sh\n");
    box.pause();

    assertThat(exec(api.create(), "python3").get("exit_code").asInt()).isZero();
    assertFails(exec(box.fork(), "python3"), "the files that were uploaded");
  }

  @Test
  void uploadToADiskCountsWhereverThatIsMounted() {
    api.reset(it -> settingsOf(TWO_RUNS).toBuilder().clockMode(ClockMode.MANUAL));
    api.call(
            "POST /v1/disks",
            "{'name':'data','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}")
        .data();
    Api.Box one = api.create("'disks':[{'disk_id':'data','mount_path':'/mnt/one'}]");
    Api.Box other = api.create("'disks':[{'disk_id':'data','mount_path':'/mnt/other'}]");
    api.advance(10);

    one.upload("/run.py", "pass");
    assertThat(exec(other, "python3").get("exit_code").asInt()).isZero();
    one.upload("/mnt/one/run.py", "pass");
    assertFails(exec(other, "python3"), "the files that were uploaded");
  }

  @Test
  void uploadStillCountsOnceItHasBeenMoved() {
    api.emulator().reset(settingsOf(TWO_RUNS));
    Api.Box box = api.create();
    box.upload("/tmp/run.py", "pass");
    box.stdout("mv /tmp/run.py /run.py");

    assertFails(exec(box, "python3"), "the files that were uploaded");
  }

  @Test
  void programThatNeitherKnowsFailsInsideAScriptToo() {
    for (String script : List.of("mytool | tail", "/opt/mytool; true", "env mytool || :")) {
      assertFails(api.create().bash(script), "lacks `bash -c " + script + "`");
    }
  }

  @Test
  void commandThatSurvivedNearItsLimitIsKilledOnlyOnASmallerShape() {
    String upToLimit =
        "{command: [python3], exit_code: 0, usage: {memory_bytes: 1GiB, memory_limit_bytes: ";
    api.emulator().reset(settingsOf(upToLimit + "1GiB}}, " + upToLimit + "2GiB}}"));
    Api.Box box = api.create();

    assertThat(exec(box, "python3").get("exit_code").asInt()).isZero();
    assertThat(exec(box, "python3").get("exit_code").asInt()).isEqualTo(-1);
  }

  @Test
  void dummyValueThatAnUploadHoldsByChanceChangesNothing() {
    Api.Box box = PythonJob.prepare(api, "print");

    assertThat(box.bash("python3 /job/run.py " + box.id()).get("exit_code").asInt()).isEqualTo(3);
  }

  @Test
  void stubComesBeforeTheRecording() {
    api.emulator().reset(settingsOf("{command: [python3], exit_code: 0}"));
    api.emulator().stub(CommandStub.of("python3").exitsWith(9).times(1));
    Api.Box box = api.create();

    assertThat(exec(box, "python3").get("exit_code").asInt()).isEqualTo(9);
    assertThat(exec(box, "python3").get("exit_code").asInt()).isZero();
  }

  @Test
  void badFilesAndSettingsAreRefusedByName() {
    assertThatThrownBy(() -> read("novelty: 1\nversion: 3\nstubs: {recorded: 7}"))
        .hasMessageContaining("line 2: version 3 is not one that this release reads");
    assertThatThrownBy(() -> settingsOf("{command: [python3]}"))
        .hasMessageContaining("stubs.recorded[0] needs exactly one of exit_code");
    assertThatThrownBy(() -> Emulator.start(read("record: out.json")))
        .hasMessageContaining("record needs the runtime docker");
    assertThat(api.call("POST /_emulator/reset", "{'record':'out.json'}").text())
        .contains("record is taken only at start-up");
  }

  @Test
  void shortValueIsMaskedOnlyAsAWord() {
    var placeholders = new Placeholders(Map.of("long", "secret", "short", "1"));

    assertThat(placeholders.mask("a secret 1 10"))
        .isEqualTo("a ${createos:long} ${createos:short} 10");
    assertThat(placeholders.fill(placeholders.mask("${createos:long} secret")))
        .isEqualTo("${createos:long} secret");
  }

  private void assertFails(JsonNode result, String why) {
    assertThat(result.get("exit_code").asInt()).isEqualTo(127);
    assertThat(result.get("stderr").asText()).contains(why);
    assertThat(failure().orElseThrow()).hasMessageContainingAll(why, "-Dcreateos.record=true");
  }

  private Optional<AssertionError> failure() {
    return ((EmbeddedEmulator) api.emulator()).takeUnseenFailure();
  }

  private static JsonNode exec(Api.Box box, String program) {
    return box.call("POST /exec", "{'cmd':'" + program + "'}").data().get("result");
  }

  private static Settings settingsOf(String command) {
    return read("stubs: {recorded: [" + command + "]}");
  }

  private static Settings read(String yaml) {
    return new ConfigFile("test", yaml.getBytes(UTF_8)).over(Settings.defaults());
  }
}
