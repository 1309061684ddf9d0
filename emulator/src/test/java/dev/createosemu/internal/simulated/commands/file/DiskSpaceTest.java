package dev.createosemu.internal.simulated.commands.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DiskSpaceTest {
  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void writingPastTheDiskFailsAndSucceedsAfterAResize() {
    String write = "dd if=/dev/zero of=big bs=1M count=11264";

    var refused = guest.bash(write);
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.stderr())
        .startsWith("dd: error writing 'big': No space left on device\n")
        .contains("(11 GB, 10 GiB) copied");
    assertThat(guest.bash("df -h /").stdout())
        .isEqualTo(
            """
            Filesystem      Size  Used Avail Use% Mounted on
            overlay          10G   10G     0 100% /
            """);

    guest.inside(
        kernel -> {
          kernel.fileSystem().rootVolume().resize(20L << 30);
          return kernel;
        });
    assertThat(guest.bash(write).exitCode()).isZero();
    assertThat(guest.bash("df -BG --output=size,avail .").stdout())
        .isEqualTo("1G-blocks Avail\n      20G    9G\n");
  }

  @Test
  void zerosTakeTheTimeThatACoreWouldNeed() {
    var result = guest.bash("dd if=/dev/zero of=/dev/null bs=1MB count=20000");

    assertThat(result.elapsed()).isBetween(Duration.ofSeconds(9), Duration.ofMillis(10_100));
    assertThat(result.stderr()).endsWith("copied, 10 s, 2.0 GB/s\n");
  }

  @Test
  void endlessZerosKeepACoreBusy() {
    guest.bash("dd if=/dev/zero of=/dev/null >/dev/null 2>&1 &");

    assertThat(guest.<Double>inside(kernel -> kernel.cgroup().cpuCores())).isEqualTo(1);
  }

  @Test
  void aBlockLargerThanMemoryIsKilled() {
    assertThat(guest.run("dd", "if=/dev/zero", "of=f", "bs=2G", "count=1").exitCode())
        .isEqualTo(137);
  }

  @Test
  void copiesTakeDiskSpaceButHolesDoNot() {
    var result = guest.bash("truncate -s 1T hole && fallocate -l 6G a && cp hole b && cp a c");

    assertThat(result.stderr()).isEqualTo("cp: error writing 'c': No space left on device\n");
    assertThat(guest.bash("fallocate -l 6G d").stderr())
        .isEqualTo("fallocate: fallocate failed: No space left on device\n");
    assertThat(guest.bash("du -sh").stdout()).isEqualTo("6.1G\t.\n");
  }

  @Test
  void dfShowsEachMount() {
    assertThat(guest.bash("fallocate -l 64M /dev/shm/f; df -T -x overlay").stdout())
        .isEqualTo(
            """
            Filesystem     Type  1K-blocks  Used Available Use% Mounted on
            tmpfs          tmpfs    524288    12    524276   1% /run
            tmpfs          tmpfs    262144 65540    196604  26% /dev/shm
            """);
  }

  @Test
  void movingAcrossMountsKeepsTheTreeAsItWas() {
    var result =
        guest.bash(
            """
            mkdir -m 750 d; echo x > d/f; ln d/f d/h; ln -s f d/l; touch -d @5 d/f d
            mv d /dev/shm; ls; cd /dev/shm; stat -c '%n %a %h %Y' d d/h; cat d/l
            """);

    assertThat(result.stdout()).isEqualTo("d 750 2 5\nd/h 644 2 5\nx\n");
  }

  @Test
  void aMoveThatDoesNotFitKeepsItsSource() {
    var result = guest.bash("fallocate -l 1G f; mv f /dev/shm; echo $?; ls");

    assertThat(result.stdout()).isEqualTo("1\nf\n");
    assertThat(result.stderr()).contains("No space left on device");
  }
}
