package dev.createosemu.internal.simulated.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What {@code spec/shell/proc.cases} cannot record, since it depends on the machine. */
class ProcessDirectoriesTest {
  @AutoClose private final TestGuest guest = new TestGuest();

  @Test
  void firstProcessIsTheAgent() {
    assertThat(
            guest
                .bash("cd /proc/1; cat cmdline environ; readlink cwd; cut -d' ' -f1-4 stat")
                .stdout())
        .isEqualTo("agent\0HOME=/\0TERM=linux\0/\n1 (agent) S 0\n");
  }

  @Test
  void anotherUserSeesTheCommandLineButNotTheEnvironmentOrDirectory() {
    String script =
        """
        sleep 9 >/dev/null 2>&1 &
        su nobody -s /bin/sh -c "cd /proc/$!; cat cmdline environ cwd/f; readlink cwd || grep ^Uid /proc/self/status"
        """;

    TestGuest.Result result = guest.bash(script);

    assertThat(result.stdout()).isEqualTo("sleep\0009\0Uid:\t65534\t65534\t65534\t65534\n");
    assertThat(result.stderr())
        .isEqualTo("cat: environ: Permission denied\ncat: cwd/f: Permission denied\n");
  }

  @Test
  void statAndStatusShowTheLoad() {
    String script =
        """
        sleep 2; stress -q --vm 1 --vm-bytes 64M >/dev/null 2>&1 & sleep 3
        cd /proc/$(pgrep -n stress); cut -d' ' -f3,14,22,24 stat; grep VmRSS status; pkill stress
        """;

    assertThat(guest.bash(script).stdout()).isEqualTo("R 300 200 16384\nVmRSS:\t   65536 kB\n");
  }

  @Test
  void statShowsTheTerminal() {
    var session =
        guest.openTerminal("sh", "-c", "read x; echo $$; cut -d' ' -f7,8 /proc/self/stat");
    int pid = session.tree().leader().pid();

    assertThat(session.type("\n")).isEqualTo("\r\n" + pid + "\r\n34816 " + pid + "\r\n");
  }

  @Test
  void fileThatLinuxHasAndTheEmulatorLacksIsAGap() {
    var session =
        guest.openTerminal("sh", "-c", "cat /proc/self/maps /proc/self/nothing /proc/9/exe");

    assertThat(session.tree().gaps())
        .containsExactly("/proc/<pid>/maps is not supported by the emulator");
  }
}
