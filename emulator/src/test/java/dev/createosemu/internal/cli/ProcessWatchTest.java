package dev.createosemu.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ProcessWatchTest {
  private final CountDownLatch ended = new CountDownLatch(1);

  @Test
  void tellsOfAProcessThatIsKilled() throws Exception {
    Process process = new ProcessBuilder("cat").start();
    ProcessWatch.start(process.toHandle(), ended::countDown);
    assertThat(ended.getCount()).isOne();

    process.destroyForcibly();

    assertThat(ended.await(30, SECONDS)).isTrue();
  }

  @Test
  void tellsOfOneThatItsParentNeverReaps() throws Exception {
    Process parent = new ProcessBuilder("sh", "-c", "sleep 60 & echo $!; exec cat").start();
    try {
      long pid = Long.parseLong(parent.inputReader(UTF_8).readLine());
      ProcessHandle child = ProcessHandle.of(pid).orElseThrow();
      // The echo shows that cat has replaced the shell, which would reap.
      parent.outputWriter(UTF_8).append("ready\n").flush();
      assertThat(parent.inputReader(UTF_8).readLine()).isEqualTo("ready");
      ProcessWatch.start(child, ended::countDown);

      child.destroyForcibly();

      assertThat(ended.await(30, SECONDS)).isTrue();
    } finally {
      parent.destroyForcibly();
    }
  }
}
