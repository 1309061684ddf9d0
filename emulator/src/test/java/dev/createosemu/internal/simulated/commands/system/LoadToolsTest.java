package dev.createosemu.internal.simulated.commands.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoadToolsTest {
  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void stressFillsTheQuotaUntilItsTimeIsUp() {
    guest.bash("stress --cpu 4 --timeout 10s > log 2>&1 &");

    guest.advance(Duration.ofSeconds(9));
    assertThat(cpuCores()).isEqualTo(1);
    assertThat(guest.bash("ps -C stress -o stat=,%cpu=,time=").stdout())
        .isEqualTo("S     0.0 00:00:00\n" + "R    25.0 00:00:02\n".repeat(4));

    guest.advance(Duration.ofSeconds(2));
    assertThat(cpuCores()).isLessThan(0.1);
    assertThat(guest.bash("cut -d' ' -f4- log").stdout())
        .isEqualTo("dispatching hogs: 4 cpu, 0 io, 0 vm, 0 hdd\nsuccessful run completed in 10s\n");
  }

  @Test
  void stressFailsWhenAWorkerIsKilledForMemory() {
    var result = guest.bash("stress --cpu 1 --vm 1 --vm-bytes 2G --timeout 60");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.stderr()).contains("got signal 9").endsWith("failed run completed in 0s\n");
    assertThat(cpuCores()).isLessThan(0.1);
  }

  @Test
  void filesInMemoryLeaveLessForProcessesUntilTheyAreRemoved() {
    String stress = "stress -q --vm 1 --vm-bytes 600M --timeout 1";
    guest.bash("fallocate -l 200M /dev/shm/a; fallocate -l 300M /run/b");

    assertThat(guest.bash(stress).exitCode()).isEqualTo(1);
    assertThat(guest.bash("rm /dev/shm/a; " + stress).exitCode()).isZero();
  }

  @Test
  void freeAgreesWithTheCgroup() {
    guest.bash("stress -q --vm 2 --vm-bytes 200M --vm-hang 0 >/dev/null 2>&1 &");
    long used = guest.inside(kernel -> kernel.cgroup().memoryBytes());
    long free = (1L << 30) - used;

    assertThat(used).isGreaterThan(400L << 20);
    assertThat(guest.run("free", "-b").stdout().replaceAll(" +", " "))
        .contains("Mem: %d %d %d 0 0 %d\n".formatted(1L << 30, used, free, free));
    assertThat(cpuCores()).isLessThan(0.1);
  }

  @Test
  void freeIsLaidOutAsInProcps() {
    assertThat(guest.run("free", "-h").stdout())
        .startsWith(
            """
                           total        used        free      shared  buff/cache   available
            Mem:           1.0Gi  \
            """)
        .endsWith("Swap:             0B          0B          0B\n");
  }

  @Test
  void psListsTheAgentFirst() {
    assertThat(guest.run("ps", "-ef").stdout())
        .isEqualTo(
            """
            UID        PID  PPID  C STIME TTY          TIME CMD
            root         1     0  0 12:00 ?        00:00:00 agent
            root       201     1  0 12:00 ?        00:00:00 ps -ef
            """);
  }

  @Test
  void psSortsByMemory() {
    guest.bash("stress --vm 1 --vm-bytes 512M >/dev/null 2>&1 &");

    assertThat(guest.bash("ps aux --sort=-%mem").stdout().lines().skip(1).findFirst().orElseThrow())
        .matches("root +\\d+  100 50.0 524288 524288 \\? +R +12:00 +0:00 stress --vm 1 .*");
  }

  @Test
  void timeoutEndsAnEndlessLoadOnTheClock() {
    var result = guest.bash("timeout 10m stress -q --cpu 2");

    assertThat(result.exitCode()).isEqualTo(124);
    assertThat(result.elapsed()).isEqualTo(Duration.ofMinutes(10));
    assertThat(cpuCores()).isLessThan(0.1);
  }

  @Test
  void uptimeFollowsTheClock() {
    guest.advance(Duration.ofMinutes(25 * 60 + 5));

    assertThat(guest.bash("uptime; uptime -p; uptime -s").stdout())
        .startsWith(" 13:05:00 up 1 day,  1:05,  0 user,  load average: 0.0")
        .endsWith("up 1 day, 1 hour, 5 minutes\n2026-06-28 12:00:00\n");
  }

  private double cpuCores() {
    return guest.inside(kernel -> kernel.cgroup().cpuCores());
  }
}
