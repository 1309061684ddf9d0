package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnDocker
class MountedDisksTest {
  @AutoClose private final Api api = TestEngine.start();
  private final Api.Box box = api.create();

  @BeforeEach
  void attachOne() {
    TestEngine.addDisk(api, "a");
    TestEngine.attach(api, box, "a", "/mnt/data");
    box.upload("/mnt/data/team/report.log", "kept");
  }

  @Test
  void diskIsSharedAndOutlivesItsSandboxes() {
    box.stdout("sqlite3 /mnt/data/team/db 'create table t as select 5'");
    box.call("DELETE").data();
    api.advance(10);

    Api.Box reader = api.create("'disks':[{'disk_id':'a','mount_path':'/data','sub_path':'team'}]");
    api.advance(10);

    assertThat(reader.stdout("sqlite3 /data/db 'select * from t'; ls /data/../team 2>&- || true"))
        .isEqualTo("5\n");
  }

  @Test
  void sandboxWithoutTheDiskCannotFindItsFiles() {
    assertThat(api.as("bob").create().stdout("find / -name report.log -print -delete 2>&- || true"))
        .isEmpty();
    assertThat(box.stdout("cat /mnt/data/team/report.log")).isEqualTo("kept");
  }

  @Test
  void toolsSeeADirectoryThatIsAMountPoint() {
    assertThat(
            box.stdout(
                """
                set -e; cd /mnt; mountpoint -q data
                find /mnt/data -type f; tar c data | tar t | tail -1
                chown -R 7 data; stat -c %u data/team/report.log
                cp -r data /root/bk; rm /root/bk/team/report.log; cat data/team/report.log
                """))
        .isEqualTo("/mnt/data/team/report.log\ndata/team/report.log\n7\nkept");
  }

  @Test
  void noFileOfADiskRunsAndOnlyRootWritesThere() {
    box.stdout("cd /mnt/data; echo 'echo ran' >job; chmod +x job");

    assertThat(box.stdout("/mnt/data/job; echo $?; sh /mnt/data/job")).isEqualTo("126\nran\n");
    assertThat(box.bash("su ubuntu -c 'touch /mnt/data/f'").get("stderr").asText())
        .contains("Permission denied");
  }

  @Test
  void mountPointOutlastsItsRemoval() {
    box.stdout("rm -rf /mnt/data 2>&-; mkdir -p /mnt/data; echo new >/mnt/data/f");

    assertThat(onTheDisk("ls")).isEqualTo("f\n");
  }

  @Test
  void nestedDisksKeepTheirOwnFilesInWhateverOrderTheyComeAndGo() {
    TestEngine.addDisk(api, "b");
    TestEngine.attach(api, box, "b", "/mnt/data/team");
    box.stdout("touch /mnt/data/team/of-b");
    assertThat(onTheDisk("ls team")).isEqualTo("report.log\n");

    box.call("DELETE /disks/a?mount_path=/mnt/data").data();
    assertThat(box.stdout("ls /mnt/data/team")).isEqualTo("of-b\n");
    TestEngine.attach(api, box, "a", "/mnt/data");
    assertThat(box.stdout("ls /mnt/data/team")).isEqualTo("of-b\n");

    box.call("DELETE").data();
    api.advance(10);
    assertThat(onTheDisk("ls team")).isEqualTo("report.log\n");
  }

  @Test
  void detachFindsADiskThatWasMovedAndLeavesWhatTookItsPlace() {
    box.stdout("mv /mnt /moved; mkdir /mnt; ln -s /proc/sys /mnt/data");

    box.call("DELETE /disks/a?mount_path=/mnt/data").data();

    assertThat(box.stdout("ls /moved/data; [ ! -w /proc/sys/kernel/hostname ]")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'mount_path':'/to-proc'",
        "'mount_path':'/to-root'",
        "'mount_path':'/mnt/out','sub_path':'out'",
        "'mount_path':'/mnt/out','sub_path':'up/other'"
      })
  void linkLeadsNoMountOutOfTheDiskOrOverTheKernelsFiles(String place) {
    box.stdout(
        "ln -s /proc/sys /to-proc; ln -s / /to-root; ln -s / /mnt/data/out; ln -s .. /mnt/data/up");

    box.call("POST /disks", "{'disk_id':'a'," + place + "}").data();
    api.advance(1);

    assertThat(box.get("/disks").findValuesAsText("mount_status"))
        .containsExactlyInAnyOrder("mounted", "failed");
  }

  @Test
  void writesReachTheDiskUntilTheFreezeAndMissItOnlyWhileItIsMountedAgain() {
    box.call("POST /pause").data();
    api.emulator().sandbox(box.id()).writeFile("/mnt/data/pausing", "");
    api.advance(3);
    box.resume();
    box.stdout("touch /mnt/data/pending");
    api.advance(1);
    box.stdout("touch /mnt/data/mounted");

    assertThat(onTheDisk("echo *")).isEqualTo("mounted pausing team\n");
  }

  @Test
  void forkHasNeitherTheDiskNorItsFiles() {
    box.pause();

    assertThat(box.fork().stdout("ls /mnt/data; ! mountpoint -q /mnt/data")).isEmpty();
  }

  private String onTheDisk(String script) {
    Api.Box other = api.create();
    TestEngine.attach(api, other, "a", "/seen");
    return other.stdout("cd /seen; " + script);
  }
}
