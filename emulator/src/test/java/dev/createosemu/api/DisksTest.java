package dev.createosemu.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisksTest {
  private static final String DISK =
      """
      {'name':'data','kind':'s3','config':{'bucket':'b','endpoint':'https://s3.invalid'},
       'credentials':{'access_key':'access','secret_key':'secret'}}\
      """;
  private static final String MOUNTED = "'disks':[{'disk_id':'data','mount_path':'/mnt/data'}]";

  @AutoClose private final Api api = new Api();

  @BeforeEach
  void registerADisk() {
    api.call("POST /v1/disks", DISK).data();
  }

  @Test
  void bucketIsSharedAndOutlivesSandboxesAndItsRegistration() {
    Api.Box writer = api.create(MOUNTED);
    Api.Box reader =
        api.create("'disks':[{'disk_id':'data','mount_path':'/in','sub_path':'/out/'}]");
    api.advance(1);

    writer.upload("/mnt/data/out/f", "kept");
    assertThat(reader.stdout("cat /in/f")).isEqualTo("kept");

    writer.call("DELETE");
    reader.call("DELETE");
    api.advance(1);
    api.call("DELETE /v1/disks/data").data();
    api.call("POST /v1/disks", DISK).data();
    Api.Box later = api.create(MOUNTED);
    api.advance(1);
    assertThat(later.stdout("cat /mnt/data/out/f")).isEqualTo("kept");
  }

  @Test
  void bucketKeepsNoModeOwnerOrChosenTimeAndTakesNoFifo() {
    Api.Box box = api.create(MOUNTED);
    api.advance(1);
    String script =
        """
        cd /mnt/data; umask 077; mkdir d; echo 'echo ran' >run
        chmod +x run && chown ubuntu run && touch -d 2020-01-01 run && stat -c '%a %U' d run
        date -r run +%Y; ./run; echo $?; mkfifo pipe; echo $?
        """;

    assertThat(box.stdout(script)).isEqualTo("755 root\n644 root\n2026\n126\n1\n");
  }

  @Test
  void writeWakesAReaderInAnotherSandbox() {
    Api.Box writer = api.create(MOUNTED);
    Api.Box reader = api.create(MOUNTED);
    api.advance(1);
    writer.upload("/mnt/data/log", "");
    String process = reader.spawn("tail -f /mnt/data/log > /seen");

    writer.stdout("echo news >> /mnt/data/log");

    assertThat(api.emulator().sandbox(reader.id()).readFile("/seen").orElseThrow())
        .asString()
        .isEqualTo("news\n");
    assertThat(reader.get(process).get("state").asText()).isEqualTo("running");
  }

  @Test
  void whatIsWrittenBeforeTheMountStaysOnTheRootDisk() {
    Api.Box box = api.create(MOUNTED);
    box.upload("/mnt/data/early", "");

    api.advance(1);
    assertThat(box.stdout("touch /mnt/data/late; ls /mnt/data")).isEqualTo("late\n");
    box.call("DELETE /disks/data?mount_path=/mnt/data").data();
    assertThat(box.stdout("ls /mnt/data")).isEqualTo("early\n");
  }

  @Test
  void forkHasNeitherTheMountNorItsFiles() {
    Api.Box box = api.create(MOUNTED);
    api.advance(1);
    box.upload("/mnt/data/f", "x");
    box.pause();

    assertThat(box.fork().stdout("ls /mnt/data")).isEmpty();
  }

  @Test
  void appendsReachTheDiskUntilTheFreezeAndMissItOnlyWhileItIsMountedAgain() {
    Api.Box box = api.create(MOUNTED);
    api.advance(1);
    box.spawn("for i in $(seq 10); do echo $i >>/mnt/data/log; sleep 0.8; done");

    box.call("POST /pause").data();
    assertThat(box.get("/disks").at("/data/0/mount_status").asText()).isEqualTo("pending");
    api.advance(3);
    box.resume();
    api.advance(10);

    assertThat(box.stdout("xargs </mnt/data/log")).isEqualTo("1 2 3 4 6 7 8 9 10\n");
  }

  @Test
  void mountOverAFileFailsAndIsRetried() {
    Api.Box box = api.create(MOUNTED);
    box.upload("/mnt/data", "in the way");

    api.advance(1);
    assertThat(box.get("/disks").at("/data/0").toString())
        .contains("\"failed\"", "mkdir /mnt/data");
    box.stdout("rm /mnt/data");
    api.advance(30);
    assertThat(box.get("/disks").at("/data/0").toString())
        .contains("\"mounted\"")
        .doesNotContain("mount_error");
  }

  @Test
  void credentialsAppearInNoReplyAndInNoSandbox() {
    Api.Box box = api.create(MOUNTED);
    api.advance(1);

    String seen =
        api.call("GET /v1/disks").text() + box.get("/disks") + box.stdout("env; cat /proc/mounts");

    assertThat(seen).contains("/mnt/data").doesNotContain("secret", "access");
  }

  @Test
  void bucketHasNoHardLinksAndItsParentStays() {
    Api.Box box = api.create(MOUNTED);
    api.advance(1);

    assertThat(box.bash("cd /mnt/data; touch f; ln f g; mv /mnt /moved").get("stderr").asText())
        .contains("Operation not supported", "Device or resource busy");
  }

  @ParameterizedTest
  @CsvSource({
    "https://h/%zz, 400",
    "https://h#%z, 400",
    "https://u%@h, 400",
    "https://h/%41?%zz, 200"
  })
  void endpointsEscapesMustBeWholeOutsideItsQuery(String endpoint, int status) {
    String disk = DISK.replace("'data'", "'other'").replaceFirst("https?://[^']*", endpoint);

    assertThat(api.call("POST /v1/disks", disk).status()).isEqualTo(status);
  }
}
