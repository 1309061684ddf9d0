package dev.createosemu.internal.simulated.commands.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MachineToolsTest {
  private final TestGuest guest = new TestGuest();

  @AfterEach
  void close() {
    guest.close();
  }

  @ParameterizedTest
  @CsvSource({
    "uname -a, Linux test-box 6.12.95 #1 SMP x86_64 x86_64 x86_64 GNU/Linux",
    "hostname -i, 10.0.0.2",
    "hostname other.example; hostname -s, other",
    "nproc, 1",
    "date, Sun Jun 28 12:00:00 UTC 2026",
    "sleep 90; date +%T, 12:01:30",
    "date -d 'last friday' +%F, 2026-06-26"
  })
  void theFactsAreTheMachines(String script, String line) {
    assertThat(guest.bash(script).stdout()).isEqualTo(line + "\n");
  }

  @Test
  void clearWritesWhatItsTerminalTypeNeeds() {
    assertThat(guest.bash("clear -T xterm; clear -x").stdout())
        .isEqualTo("\033[H\033[2J\033[3J\033[H\033[J");
    assertThat(guest.bash("TERM=dumb clear").exitCode()).isEqualTo(1);
    assertThat(guest.bash("env -u TERM clear").stderr()).contains("TERM environment variable");
  }

  @Test
  void sttyReadsAndSetsTheSize() {
    var session = guest.openTerminal("sh", "-c", "tty; stty size; stty rows 50 cols 132 size");

    assertThat(session.type("")).isEqualTo("/dev/pts/0\r\n24 80\r\n50 132\r\n");
  }

  @Test
  void sttyTurnsOffEchoAndLineEditing() {
    var session = guest.openTerminal("sh", "-c", "stty -echo -icanon; head -c 2 | tr a-z A-Z");

    assertThat(session.type("ab")).isEqualTo("AB");
  }

  @Test
  void nohupMovesOutputOffATerminal() {
    assertThat(guest.openTerminal("nohup", "echo", "kept").type(""))
        .isEqualTo("nohup: ignoring input and appending output to 'nohup.out'\r\n");
    assertThat(guest.run("cat", "nohup.out").stdout()).isEqualTo("kept\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date 010100002030",
        "date -d 'third tuesday'",
        "TZ=CET-1CEST,M3.5.0,M10.5.0 date",
        "getent hosts localhost",
        "ps -o wchan",
        "nice",
        "stress --hdd 1"
      })
  void whatIsNotSupportedFailsAndSaysSo(String script) {
    var result = guest.bash(script);

    assertThat(result.stderr()).contains("emulator");
    assertThat(result.exitCode()).isNotZero();
  }
}
