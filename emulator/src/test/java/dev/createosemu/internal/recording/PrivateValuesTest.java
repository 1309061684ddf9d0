package dev.createosemu.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.testing.Api;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No secret reaches the file, the journal or a message, and a replay puts each back. */
class PrivateValuesTest {
  private static final String SECRET = "s3cr3t/value+of\\u0022mine\\nsecond line";
  private static final String TOKEN = "ghp_" + "a1B2".repeat(9);

  private final Studio studio;

  PrivateValuesTest(@TempDir Path folder) {
    studio = new Studio(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf %s \"$V\"",
        "printf %s \"$V\" | base64",
        "printf x%s \"$V\" | base64",
        "printf me:%s:x \"$V\" | base64",
        "printf xy%s \"$V\" | base64",
        "printf %s \"$V\" | od -An -tx1 | tr -d ' \\n'",
        "jq -rn 'env.V | @uri'",
        "jq -n env.V"
      })
  void valueOfAVariableIsMaskedInItsUsualEncodings(String script) {
    String printed =
        studio.both(
            api -> {
              String out = api.create("'envs':{'V':'" + SECRET + "'}").stdout(script);
              assertThat(
                      api.emulator().journal().requests().toString()
                          + api.call("GET /_emulator/requests"))
                  .doesNotContain(out.substring(5, 13));
              return out;
            });

    assertThat(studio.text())
        .contains("${createos:secret:")
        .doesNotContain(printed.substring(5, 13));
  }

  @Test
  void passwordInAUrlATokenInAnArgumentOrOnStdinAndAnUploadStayOut() {
    String printed =
        studio.both(
            api -> {
              Api.Box box =
                  api.create("'envs':{'DATABASE_URL':'postgres://me:hunter2hunter2@db/x'}");
              box.upload("/.env", "API_KEY=from-the-upload\nOTHER=never-printed\n");
              return box.stdout(
                      "mv /.env /moved; head -1 /moved; echo "
                          + TOKEN
                          + "; echo $DATABASE_URL | cut -d: -f3")
                  + box.call("POST /exec", "{'cmd':'wc','stdin':'given-on-stdin'}")
                      .data()
                      .get("result");
            });

    assertThat(printed).contains("from-the-upload", TOKEN, "hunter2hunter2@db");
    assertThat(studio.text())
        .doesNotContain("hunter2", "from-the-upload", "never-printed", "a1B2", "given-on-stdin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2hunter2\n",
        "PASSWORD=p@ss!hunter2",
        "//registry.example/:_authToken=hunter2hunter2",
        "machine a.test login me password hunter2hunter2",
        "{\"apiKey\": \"hunter2hunter2\"}",
        "password: hunter2hunter2",
        "aws_secret_access_key = hunter2hunter2",
        "git clone https://hunter2hunter2@a.test/repo",
        "curl -u me:hunter2hunter2 a.test",
        "curl -H 'X-Api-Key: hunter2hunter2' a.test"
      })
  void credentialInAnUploadStaysOutWhenItIsPrinted(String content) {
    String printed =
        studio.both(
            api -> {
              Api.Box box = api.create();
              box.upload("/f", content);
              return box.stdout("cat /f");
            });

    assertThat(printed).isEqualTo(content);
    assertThat(studio.text()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"correcthorsebattery", "402918475610394857"})
  void tokenOfLettersOrDigitsAloneInAFileStaysOut(String token) {
    studio.both(
        api -> {
          Api.Box box = api.create();
          box.upload("/f", token + "\n");
          return box.stdout("echo \"got $(cat /f)\"");
        });

    assertThat(studio.text()).doesNotContain(token);
  }

  @Test
  void tokenWithAFileOfItsOwnIsSoughtInArchives() {
    assertThatThrownBy(
            () ->
                studio.record(
                    api -> {
                      Api.Box box = api.create();
                      box.upload("/run/token", "correcthorsebattery");
                      return box.stdout("cat /run/token /run/token | gzip");
                    }))
        .hasMessageContainingAll("was not written", "cannot be masked");
  }

  /** Each holds {@link #TOKEN}, and was made by xz, bzip2 or git pack-objects. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4AC6ACBdADobyak/JVoRiaYFbTNdK7taNagAwuQp4F9hPfb2twAAAPGr4qeCRNMxAAE8uwEAAABrTUZvscRn+wIAAAAABFla",
        "QlpoOTFBWSZTWeiEXMcAAF1fgAAQQAAwAhAAAACj7dQAIABQphNNAaYgVKgNADEysRtCkPqQtqOPqkccyHXvpFtSLEVvfEjf8XckU4UJDohFzHA=",
        "UEFDSwAAAAIAAAABuwt4nCvJz07Ns03PKIhPNHQyIoS50jJzclKLFAYFBQAYT0GVluENc1wfDcKfNZP3aviWzOpJIQM="
      })
  void secretInXzBzip2OrAPackfileLeavesTheFileUnwritten(String base64) {
    for (String way :
        List.of(
            "cat /d/f",
            "tar -cz /d",
            "base64 /d/f",
            "head -c 30 /d/f; echo >&2; tail -c +31 /d/f")) {
      String script = "mkdir /d; echo " + base64 + " | base64 -d >/d/f; " + way;

      assertThatThrownBy(() -> studio.record(api -> api.create().stdout(script)), way)
          .hasMessageContainingAll("was not written", "cannot be masked");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"printf '\\050\\265\\057\\375 zstd'", "seq 999 | gzip | head -c 99"})
  void whatCannotBeUnpackedIsRecordedOnlyIfTheSandboxKnowsNoCredential(String script) {
    studio.both(api -> api.create("'envs':{'MODE':'production'}").stdout(script));

    assertThatThrownBy(
            () ->
                studio.record(api -> api.create("'envs':{'TOKEN':'private-value'}").stdout(script)))
        .hasMessageContainingAll("was not written", "cannot be searched");
  }

  @Test
  void tokenOnStdinStaysOutWhenItIsPrinted() {
    studio.both(
        api ->
            api.create()
                .call("POST /exec", "{'cmd':'cat','stdin':'hunter2hunter2'}")
                .data()
                .get("result"));

    assertThat(studio.text()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "first line\\nhunter2@hunter2",
        "postgres://me:hunter2%40hunter2@db/x",
        "{\\u0022client_secret\\u0022:\\u0022hunter2@hunter2\\u0022}"
      })
  void partOfAVariableIsMasked(String value) {
    studio.both(
        api -> api.create("'envs':{'AUTH':'" + value + "'}").stdout("echo hunter2@hunter2"));

    assertThat(studio.text()).doesNotContain("hunter2");
  }

  @Test
  void credentialThatHoldsAnIdIsThatOfThisRun() {
    assertThat(
            studio.<Boolean>both(
                api -> {
                  String line = "CACHE_KEY=deps-" + UUID.randomUUID();
                  return api.create().stdout("echo " + line).equals(line + "\n");
                }))
        .isTrue();
  }

  @Test
  void secretInAGitObjectInAnArchiveLeavesTheFileUnwritten() throws IOException {
    var object = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(object)) {
      out.write(("blob 82\0" + TOKEN + " " + TOKEN + "\n").getBytes(UTF_8));
    }
    String script =
        "echo " + Base64.getEncoder().encodeToString(object.toByteArray()) + " | base64 -d | gzip";

    assertThatThrownBy(() -> studio.record(api -> api.create().stdout(script)))
        .hasMessageContainingAll("was not written", "cannot be masked");
  }

  @Test
  void exampleOfAUrlInAnArchiveIsNoSecret() {
    studio.both(
        api -> api.create().stdout("yes http://me:for-example%a.test/ | head | tr % @ | gzip"));

    assertThat(studio.file).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://user:password@a.test/", "://\1\2:not-a-password@"})
  void uploadedLibraryWithWhatLooksLikeAUrlCanBePackedAgain(String content) {
    studio.both(
        api -> {
          Api.Box box = api.create();
          box.upload("/library", content.repeat(9));
          return box.stdout("gzip </library");
        });

    assertThat(studio.file).exists();
  }

  @Test
  void tokenThatTheGuestIssuedCanBeHandedBack() {
    String answer =
        studio.both(
            api -> {
              Api.Box box = api.create();
              String token = box.stdout("date | md5sum | cut -c-20").strip();
              return box.stdout("echo --token " + token + " | cut -c-9");
            });

    assertThat(answer).startsWith("--token ");
  }

  @Test
  void shortPasswordInAUrlIsMaskedThere() {
    studio.both(api -> api.create().stdout("echo https://me:tiny@a.test/"));

    assertThat(studio.text()).doesNotContain("tiny");
  }

  @Test
  void missHidesThemToo() {
    studio.record(api -> api.create("'envs':{'V':'private-value'}").stdout("true"));

    assertThat(
            studio.miss(
                api ->
                    api.create("'envs':{'V':'private-value'}").bash("echo private-value " + TOKEN)))
        .contains("echo *** ***");
  }

  @Test
  void otherTokenInAnArgumentMissesThoughBothAreMasked() {
    studio.record(api -> api.create().stdout("echo " + TOKEN + " | md5sum"));

    assertThat(studio.miss(api -> api.create().bash("echo " + TOKEN + "x | md5sum")))
        .contains("masked value");
  }

  @Test
  void valueThatComesInPiecesIsMasked() {
    studio.both(
        api -> {
          Api.Box box = api.create("'envs':{'V':'private-value'}");
          String process = box.spawn("printf ${V%-*}; sleep 1; printf -- -${V#*-}");
          api.advance(1);
          return box.outputOf(process);
        });

    assertThat(studio.text()).doesNotContain("private");
  }

  @ParameterizedTest
  @ValueSource(strings = {"echo $TOKEN $TOKEN $TOKEN | base64 -w 20", "echo $TOKEN $TOKEN | gzip"})
  void secretThatCannotBeMaskedLeavesTheFileUnwritten(String script) {
    assertThatThrownBy(
            () ->
                studio.record(
                    api ->
                        api.create("'envs':{'TOKEN':'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab'}")
                            .stdout(script)))
        .hasMessageContainingAll("was not written", script, "cannot be masked");
    assertThat(studio.file).doesNotExist();
  }
}
