package dev.createosemu.internal.simulated.os;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.simulated.TestGuest;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KernelTest {
  @AutoClose private final TestGuest guest = new TestGuest();

  @Test
  void sleepTakesItsTimeOnTheClock() {
    assertThat(guest.run("sleep", "1m", "0.5").elapsed()).isEqualTo(Duration.ofMillis(60_500));
  }

  @Test
  void stdinAndFilesReachStdout() {
    guest.write("a", "from a file\n");

    var result = guest.runWithInput("from stdin\n", "cat", "a", "missing", "/dev/stdin");

    assertThat(result.stdout()).isEqualTo("from a file\nfrom stdin\n");
    assertThat(result.stderr()).isEqualTo("cat: missing: No such file or directory\n");
    assertThat(result.exitCode()).isEqualTo(1);
  }

  @Test
  void programOfTheRealImageSaysThatItIsNotEmulated() {
    var result = guest.run("git", "status");

    assertThat(result.exitCode()).isEqualTo(127);
    assertThat(result.stderr()).startsWith("git: not emulated").contains("stub");
  }

  @Test
  void terminalErasesWordsControlKeysAndTabsAsLinuxDoes() {
    var session = guest.openTerminal("cat");

    assertThat(session.type("a b/ \27")).isEqualTo("a b/ " + "\b \b".repeat(3));
    assertThat(session.type("\33\177")).isEqualTo("^[\b \b\b \b");
    assertThat(session.type("\t\177")).isEqualTo("\t" + "\b".repeat(6));
    assertThat(session.type("\26\3\22")).isEqualTo("^\b^C^R\r\na ^C");
    assertThat(session.type("\r")).isEqualTo("\r\na \3\r\n");
  }

  @Test
  void terminalEchoesEditsAndEndsInput() {
    var session = guest.openTerminal("cat");

    assertThat(session.type("hx\177i\r")).isEqualTo("hx\b \bi\r\nhi\r\n");
    session.type("\4");

    assertThat(session.tree().leader().exitStatus()).isEqualTo(ExitStatus.of(0));
  }
}
