package dev.createosemu.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.recording.call.Digests;
import dev.createosemu.internal.shared.JUnitSupport;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.PythonJob;
import dev.createosemu.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job that differs only in what is left to chance replays. */
class UnchangedJobTest {
  private final Studio studio;

  UnchangedJobTest(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @Test
  void fixtureOfVersion2StillReplays() {
    Path fixture =
        Path.of(
            System.getProperty("project.root"),
            "emulator/src/test/resources/recording-version-2.json");
    try (Api api = new Api(Emulator.start(Settings.fromFile(fixture)))) {
      assertThat(PythonJob.run(api, "another-secret"))
          .contains(
              "1\n2\n", "42", "1180591620717411303424\nTHE-TOKEN\n", "[latest, n, out/, run.py]");
      assertThat(api.emulator().unemulated()).isEmpty();
    }
  }

  @Test
  void namesIdsUrlsAndUuidsAreThoseOfThisRun() {
    Function<Api, Boolean> job =
        api -> {
          Api.Box box = api.create("'ingress_enabled':true");
          JsonNode view = box.get("");
          String name = view.get("name").asText();
          String url = view.get("ingress_url_template").asText().replace("<port>", "80");
          String all = String.join(" ", name, box.id(), url, view.get("ip").asText());
          String path = "/" + UUID.randomUUID();
          box.upload(path, all);
          assertThat(box.stdout("hostname")).isEqualTo(name + "\n");
          assertThat(box.stdout("echo " + all + "; ls " + path))
              .isEqualTo(all + "\n" + path + "\n");
          assertThat(box.call("GET /files?path=" + path).text()).isEqualTo(all);
          return true;
        };

    studio.both(job);
  }

  @Test
  void varyingValuesAndPatternsAreReplaced() {
    BiFunction<String, Integer, Function<Api, String>> job =
        (token, run) ->
            api ->
                api.create("'envs':{'TOKEN':'" + token + "'}")
                    .stdout("echo $TOKEN build-" + run + "; printf me:$TOKEN | base64");
    studio.record(job.apply("the-real-token", 1000), "TOKEN", "build-\\d+");

    assertThat(studio.replay(job.apply("a-much-longer-dummy", 123_456)))
        .isEqualTo("a-much-longer-dummy build-123456\nbWU6YS1tdWNoLWxvbmdlci1kdW1teQ==\n");
  }

  @Test
  void forksGetTheirOwnVerdictsInEitherOrder() {
    Function<List<String>, Function<Api, Map<String, String>>> job =
        patches ->
            api -> {
              Api.Box box = api.create();
              box.stdout("echo base >/n");
              box.pause();
              Map<String, String> verdicts = new HashMap<>();
              for (String patch : patches) {
                Api.Box fork = box.fork();
                fork.stdout("true");
                fork.stdout("echo " + patch + " >>/n");
                verdicts.put(patch, fork.stdout("cat /n"));
              }
              return verdicts;
            };
    studio.record(job.apply(List.of("a", "b")));

    assertThat(studio.replay(job.apply(List.of("b", "a"))))
        .isEqualTo(Map.of("a", "base\na\n", "b", "base\nb\n"));
  }

  @Test
  void serverAnswersAtItsPublicUrlAndReadsMayRepeatOrBeLeftOut() {
    Function<List<String>, Function<Api, List<String>>> job =
        pages ->
            api -> {
              Api.Box box = api.create("'ingress_enabled':true");
              assertThat(api.call("GET " + Studio.publicPath(box, 80) + "/").status())
                  .isEqualTo(502);
              box.stdout("mkdir /w; hostname >/w/name; echo b >/w/b");
              box.spawn("python3 -m http.server 80 --directory /w");
              api.advance(1);
              String name = box.get("").get("name").asText();
              return pages.stream()
                  .map(
                      page ->
                          api.call("GET " + Studio.publicPath(box, 80) + page)
                              .toString()
                              .replace(name, "NAME"))
                  .toList();
            };
    studio.record(job.apply(List.of("/b", "/name")));

    assertThat(studio.replay(job.apply(List.of("/name", "/name"))))
        .containsExactly("200 NAME\n", "200 NAME\n");
  }

  @Test
  void checksumOfAnUploadThatDiffersIsThatOfThisRun() {
    assertThat(
            studio.<Boolean>both(
                api -> {
                  Api.Box box = api.create();
                  box.upload("/id", box.id());
                  String line = Digests.checksum("SHA-256", box.id()) + "  /id";
                  box.stdout("test \"$(sha256sum /id)\" = \"" + line + "\"");
                  return box.stdout("sha256sum /id").equals(line + "\n");
                }))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"MD5, md5sum", "SHA-1, sha1sum", "SHA-256, sha256sum", "SHA-512, sha512sum"})
  void checksumOfAnArchiveThatWasPackedAnewIsThatOfThisRun(String algorithm, String program) {
    Function<byte[], Function<Api, String>> job =
        archive ->
            api -> {
              Api.Box box = api.create();
              api.call(box.route("PUT /files?path=/a.gz"), archive).data();
              return box.stdout(program + " /a.gz");
            };
    studio.record(job.apply(Repacked.gzip(0)));
    byte[] repacked = Repacked.gzip(9);

    assertThat(studio.replay(job.apply(repacked)))
        .isEqualTo(Digests.checksum(algorithm, Bytes.toString(repacked)) + "  /a.gz\n");
  }

  @ParameterizedTest
  @CsvSource({
    "User-Agent, Java-http-client/17.0.9, Java-http-client/25",
    "traceparent, 00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01,"
        + " 00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01",
    "X-Request-Id, 123e4567-e89b-12d3-a456-426614174000, 00000000-0000-4000-8000-000000000001"
  })
  void headerThatIsNewInEachRunMayDiffer(String header, String recorded, String replayed) {
    Function<String, Function<Api, Integer>> job = value -> Studio.visitWith(header, value);
    studio.record(job.apply(recorded));

    assertThat(studio.replay(job.apply(replayed))).isEqualTo(200);
  }

  @Test
  void backgroundJobIsPolledSignalledAndTimedAsItWas() {
    List<String> seen =
        studio.both(
            api -> {
              Api.Box box = api.create();
              String process =
                  box.spawn(
                      "trap 'echo bye; exit 3' TERM; sleep 5; echo ready >/f; echo up; sleep 99 &"
                          + " wait");
              List<String> answers = new ArrayList<>();
              for (int i = 0; i < 3; i++) {
                answers.add("" + box.call("GET /files?path=/f").status());
                api.advance(3);
              }
              box.call("POST " + process + "/signal", "{'signal':'SIGTERM'}").data();
              answers.add(box.get(process + "/wait").get("exit_code") + box.outputOf(process));
              return answers;
            });

    assertThat(seen).containsExactly("404", "404", "200", "3up\nbye\n");
  }

  @Test
  void commandTakesItsTimeOnTheManualClockAndNoneOnAuto() {
    Function<Api, List<String>> job =
        api -> {
          Api.Box box = api.create();
          String process = box.spawn("sleep 600");
          api.advance(599);
          String before = box.get(process).get("state").asText();
          api.advance(1);
          return List.of(before, box.get(process).get("state").asText());
        };
    assertThat(studio.both(job)).containsExactly("running", "exited");

    try (Api api = studio.replaying(settings -> settings.clockMode(ClockMode.AUTO))) {
      Api.Box box = api.create();
      assertThat(box.outputOf(box.spawn("sleep 600"))).isEmpty();
    }
  }

  @Test
  void terminalTakesItsKeysHoweverTheyAreCutUp() {
    Function<List<String>, Function<Api, String>> job =
        keys ->
            api -> {
              Api.Box box = api.create();
              String process =
                  "/processes/"
                      + box.call("POST /processes", "{'cmd':'sh','pty':{'rows':24,'cols':80}}")
                          .data()
                          .get("process_id")
                          .asText();
              keys.forEach(text -> Studio.feed(box, process, text));
              return box.outputOf(process);
            };
    String screen = studio.record(job.apply(List.of("echo $((6 * 7))\n", "exit\n")));

    assertThat(studio.replay(job.apply(List.of("echo $((6", " * 7))\nexit\n"))))
        .isEqualTo(screen)
        .contains("42");
  }

  @Test
  void uploadsMayComeInAnyOrderAndBePackedAnew() {
    Function<Long, Function<Api, String>> job =
        time ->
            api -> {
              Api.Box box = api.create();
              Map<String, byte[]> files =
                  time == 0 ? new TreeMap<>() : new TreeMap<>(Comparator.reverseOrder());
              files.putAll(
                  Map.of(
                      "/a.tar", tar(time, 0644), "/b.zip", zip(time), "/big", new byte[5 << 20]));
              files.forEach(
                  (path, content) ->
                      api.call(box.route("PUT /files?path=" + path), content).data());
              return box.stdout("chmod +x /big; tar -xOf /a.tar");
            };
    studio.record(job.apply(0L));

    assertThat(studio.replay(job.apply(1L << 40))).isEqualTo("x");
    try (Api api = studio.replaying()) {
      assertThat(api.call(api.create().route("PUT /files?path=/a.tar"), tar(0, 0755)).status())
          .isEqualTo(501);
    }
  }

  @Test
  void megabyteOfOnesIsNotTakenForAVariable() {
    assertThat(
            studio.<String>both(
                api ->
                    api.create("'envs':{'PYTHONUNBUFFERED':'1'}")
                        .stdout("head -c 1000000 /dev/zero | tr '\\0' 1")))
        .isEqualTo("1".repeat(1_000_000));
  }

  @Test
  void sandboxesThatShareADiskMayBeCreatedInAnyOrder() {
    Function<List<String>, Function<Api, String>> job =
        roles ->
            api -> {
              Studio.addDisk(api);
              Map<String, Api.Box> boxes = new HashMap<>();
              roles.forEach(
                  role ->
                      boxes.put(
                          role,
                          api.create(
                              "'name':'"
                                  + role
                                  + "','disks':[{'disk_id':'data','mount_path':'/mnt/d'}]")));
              api.advance(10);
              UUID id = UUID.randomUUID();
              boxes.get("writer").stdout("touch /mnt/d/" + id);
              return boxes.get("reader").stdout("ls /mnt/d").replace(id.toString(), "ID");
            };
    studio.record(job.apply(List.of("writer", "reader")));

    assertThat(studio.replay(job.apply(List.of("reader", "writer")))).isEqualTo("ID\n");
  }

  @Test
  void commandsThatOverlappedMayComeInAnyOrderButNoneMayBeLeftOut() {
    studio.record(
        api -> {
          Api.Box box = api.create();
          try (Wire first = box.stream("sleep 0.1; echo a");
              Wire second = box.stream("sleep 0.1; echo b")) {
            api.emulator().clock().advance(Duration.ofMillis(100));
            return List.of(first.reply(), second.reply());
          }
        });

    assertThat(
            studio.<String>replay(
                api -> {
                  Api.Box box = api.create();
                  return box.stdout("sleep 0.1; echo b") + box.stdout("sleep 0.1; echo a");
                }))
        .isEqualTo("b\na\n");
    Api api = studio.replaying();
    api.create().stdout("sleep 0.1; echo b");
    api.close();
    assertThat(JUnitSupport.takeUnseenFailure(api.emulator()).orElseThrow())
        .hasMessageContaining("echo a");
  }

  @Test
  void pollsAnswerInOrderAndNeverWithWhatIsOutOfDate() {
    IntFunction<Function<Api, List<String>>> job =
        polls ->
            api -> {
              Api.Box box = api.create();
              String process =
                  box.spawn("for n in 1 2 3; do echo $n >/n; sleep 1; done; echo done >/n");
              List<String> seen = new ArrayList<>();
              for (int i = 0; i < 3; i++) {
                if (i < polls) {
                  seen.add(box.call("GET /files?path=/n").text());
                }
                api.advance(1);
              }
              box.get(process + "/wait");
              seen.add(box.call("GET /files?path=/n").text());
              return seen;
            };
    assertThat(studio.both(job.apply(3))).containsExactly("1\n", "2\n", "3\n", "done\n");

    assertThat(studio.replay(job.apply(1))).containsExactly("1\n", "done\n");
  }

  @Test
  void snapshotInheritsTheHistory() {
    studio.both(
        api -> {
          Api.Box box = api.create();
          box.stdout("echo kept >/n");
          String id = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();
          api.advance(60);
          String body = "{'snapshot_id':'" + id + "'}";
          Api.Box restored =
              api.box(api.call("POST /v1/sandboxes", body).data().get("id").asText());
          api.advance(60);
          return restored.stdout("cat /n");
        });
  }

  @Test
  void callThatComesEarlyWaitsForTheOneThatWasRecordedBeforeIt() {
    studio.record(
        api -> {
          Api.Box box = api.create();
          return box.stdout("echo a") + box.stdout("echo b");
        });
    studio.bePatient();

    try (Api api = studio.replaying()) {
      Api.Box box = api.create();
      try (Wire early = box.start("POST /exec", "echo b")) {
        assertThat(box.stdout("echo a")).isEqualTo("a\n");
        assertThat(early.reply().text()).contains("b\\n");
      }
    }
  }

  private static byte[] tar(long time, int mode) {
    var bytes = new ByteArrayOutputStream();
    try (var tar = new TarArchiveOutputStream(bytes)) {
      var entry = new TarArchiveEntry("f");
      entry.setModTime(time);
      entry.setMode(mode);
      entry.setSize(1);
      tar.putArchiveEntry(entry);
      tar.write('x');
      tar.closeArchiveEntry();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(long time) {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      var entry = new ZipEntry("f");
      entry.setTime(time);
      zip.putNextEntry(entry);
      zip.write('x');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
