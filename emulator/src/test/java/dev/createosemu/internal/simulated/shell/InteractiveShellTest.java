package dev.createosemu.internal.simulated.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.TestGuest;
import dev.createosemu.internal.simulated.os.Kernel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InteractiveShellTest {
  private static final String PROMPT = "root@test-box:/tmp/work# ";

  private final TestGuest guest = new TestGuest();
  private final TestGuest.Session shell = guest.openTerminal("bash", "-i", "-l");

  @AfterEach
  void close() {
    guest.close();
  }

  @Test
  void promptsForEachLineOfACommand() {
    assertThat(shell.type("")).isEqualTo(PROMPT);
    assertThat(shell.type("if true; then\n")).endsWith("\r\n> ");
    assertThat(shell.type("cd; fi\n")).endsWith("\r\nroot@test-box:~# ");
  }

  @Test
  void exclamationMarkIsReportedOnlyWhereBashWouldExpandHistory() {
    shell.type("! false; echo 'a!b' a\\!b \"hi!\" $! ${!HO*} [!a]; [ a != b ] # c!d\n");
    assertThat(guest.gaps()).isEmpty();

    shell.type("echo \"it's #!/bin/sh\"\n");
    assertThat(guest.gaps()).singleElement().asString().contains("history expansion");
  }

  @Test
  void historyExpansionCanBeTurnedOff() {
    shell.type("set +H\n");

    assertThat(shell.type("echo a!b\n")).contains("\na!b");
    assertThat(guest.gaps()).isEmpty();
  }

  @Test
  void errorsDoNotEndIt() {
    assertThat(shell.type("fi\n")).endsWith("unexpected token `fi'\r\n" + PROMPT);
    assertThat(shell.type(": ${x?}\n")).endsWith("bash: x: parameter not set\r\n" + PROMPT);
  }

  @Test
  void interruptEndsTheJobAndTheRestOfItsLine() {
    shell.type("sleep 100; echo no\n");

    assertThat(shell.type("\003")).isEqualTo("^C\r\n" + PROMPT);
    assertThat(shell.type("echo $?\n")).contains("130");
  }

  @Test
  void suspendedJobCanBeResumed() {
    shell.type("cat\n");

    assertThat(shell.type("\032")).contains("[1]+  Stopped                 cat");
    shell.type("fg\n");
    assertThat(shell.type("a\n")).isEqualTo("a\r\na\r\n");
  }

  @Test
  void endOfFileLogsOut() {
    assertThat(shell.type("\004")).endsWith("logout\r\n");
    assertThat(shell.tree().hasEnded()).isTrue();
  }

  @Test
  void survivesTerminationButHangUpEndsItAndItsJobs() {
    shell.type("sleep 100 &\n");
    shell.type("sleep 200\n");

    send(Signal.TERM);
    assertThat(guest.inside(Kernel::processes)).hasSize(3);
    send(Signal.HUP);
    assertThat(guest.inside(Kernel::processes)).isEmpty();
  }

  private void send(Signal signal) {
    guest.inside(
        kernel -> {
          shell.tree().leader().signal(signal);
          return signal;
        });
  }
}
