package dev.createosemu.junit;

import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import example.Client;
import java.lang.management.ManagementFactory;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

class ParallelTest {
  private static final Set<URI> URLS = ConcurrentHashMap.newKeySet();
  private static final Set<Thread> RUNNERS = ConcurrentHashMap.newKeySet();

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thousandTestsShareNothingAndLeaveNothing() {
    var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    long descriptorsBefore = system.getOpenFileDescriptorCount();

    var results = Runs.of(Thousand.class);

    assertThat(Runs.failuresOf(results)).isEmpty();
    assertThat(results.testEvents().succeeded().count()).isEqualTo(1000);
    assertThat(RUNNERS).hasSizeGreaterThan(8);
    assertThat(threadsAtWork()).isEmpty();
    assertThat(system.getOpenFileDescriptorCount()).isLessThan(descriptorsBefore + 100);
    for (URI url : URLS) {
      assertThatThrownBy(() -> new Socket(url.getHost(), url.getPort()).close())
          .isInstanceOf(ConnectException.class);
    }
  }

  @Test
  void testsOnAStableUrlTakeTurns() {
    var results = Runs.of(Stable.class);

    assertThat(Runs.failuresOf(results)).isEmpty();
    assertThat(results.testEvents().succeeded().count()).isEqualTo(50);
  }

  @Test
  void registeredExtensionGivesEachParallelTestItsOwn() {
    var results = Runs.of(Registered.class);

    assertThat(Runs.failuresOf(results)).isEmpty();
    assertThat(results.testEvents().succeeded().count()).isEqualTo(4);
  }

  /** Idle threads of the shared pools are daemons, and end by themselves within seconds. */
  private static List<String> threadsAtWork() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(each -> each.getKey().getName().startsWith("createos"))
        .filter(
            each ->
                !each.getKey().isDaemon()
                    || Arrays.toString(each.getValue()).matches(".*(Fiber\\.park|WorldClock).*"))
        .map(each -> each.getKey().getName())
        .toList();
  }

  @CreateOsEmulator
  @Execution(ExecutionMode.CONCURRENT)
  static class Thousand {
    private Emulator emulator;

    @RepeatedTest(1000)
    void seesOnlyItsOwn(RepetitionInfo repetition) {
      URLS.add(emulator.baseUri());
      RUNNERS.add(Thread.currentThread());
      var client = new Client(emulator.baseUri(), emulator.apiKey());
      int number = repetition.getCurrentRepetition();

      client.run(client.create(), "echo " + number + " >> /mine; sleep 999 >/dev/null 2>&1 &");

      assertThat(emulator).createdSandbox().hasFile("/mine", number + "\n");
      assertThat(emulator.journal().requests()).hasSize(2);
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  static class Stable {
    @RegisterExtension static final CreateOsExtension EXTENSION = CreateOsExtension.stableUrl();

    @RepeatedTest(50)
    void seesOnlyItsOwn(Emulator emulator) {
      emulator.add(SandboxSpec.running());
      new Client(emulator.baseUri(), emulator.apiKey()).create();

      assertThat(emulator.sandboxes()).hasSize(2);
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  static class Registered {
    @RegisterExtension
    static final CreateOsExtension EXTENSION = CreateOsExtension.perTest(Settings.defaults());

    private static final CyclicBarrier TOGETHER = new CyclicBarrier(4);

    @RepeatedTest(4)
    void findsItsOwnButAStrangeThreadIsRefused(Emulator emulator) throws Exception {
      TOGETHER.await();
      Emulator found = EXTENSION.emulator();
      var elsewhere = new FutureTask<>(EXTENSION::emulator);
      var thread = new Thread(elsewhere);
      thread.start();
      thread.join();
      TOGETHER.await();

      assertThat(found).isSameAs(emulator);
      assertThatThrownBy(elsewhere::get).hasMessageContaining("this thread is none of theirs");
    }
  }
}
