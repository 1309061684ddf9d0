package example;

import static dev.createosemu.SandboxStatus.PAUSED;
import static dev.createosemu.SandboxStatus.PAUSING;
import static dev.createosemu.junit.EmulatorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.Operation;
import dev.createosemu.PastUsage;
import dev.createosemu.SandboxSpec;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.junit.CreateOsEmulator;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@CreateOsEmulator
class CookbookTest {
  Emulator emulator;
  Client client;

  @BeforeEach
  void connect() {
    client = new Client(emulator.baseUri(), emulator.apiKey());
  }

  @Test
  void waitsForAPause() {
    client.pause(client.create());

    assertThat(emulator).createdSandbox().wentThrough(PAUSING, PAUSED);
    assertThat(emulator).requests("GET", "/v1/sandboxes/*").haveCount(2);
  }

  @Test
  void givesUpOnAPauseThatStalls() {
    emulator.inject(Fault.stall(Operation.PAUSE));

    assertThatThrownBy(() -> client.pause(client.create())).hasMessageContaining("gave up");
  }

  @Test
  void recoversFromTwoFailures() {
    emulator.inject(Fault.status(503).on("POST", "/v1/sandboxes").times(2));

    client.create();

    assertThat(emulator).requests("POST", "/v1/sandboxes").haveCount(3);
  }

  @Test
  void givesUpAfterThree() {
    emulator.inject(Fault.rateLimit().times(3));

    assertThatThrownBy(client::create).hasMessageContaining("rate limit exceeded");
    assertThat(emulator).hasCreatedSandboxes(0);
  }

  @Test
  void uploadsAgainAfterARecharge() {
    emulator.stub(UrlStub.of("https://store.example/*", StubResponse.ok("stored")));
    var sandbox = emulator.add(SandboxSpec.running().withFile("/report", "figures"));
    String upload = "curl -sS -T /report https://store.example/report";

    sandbox.exhaustQuota();
    assertThat(client.run(sandbox.id(), upload)).contains("Could not resolve host");

    client.recharge(sandbox.id(), 1 << 20);
    assertThat(client.run(sandbox.id(), upload)).contains("stored");
    assertThat(sandbox).isNotCapped();
  }

  @Test
  void idleSandboxPausesOnlyAfterItsTimeout() {
    var sandbox = emulator.add(SandboxSpec.running().withAutoPause(Duration.ofMinutes(10)));

    emulator.clock().advance(Duration.ofMinutes(9));
    assertThat(sandbox).isRunning();

    emulator.clock().advance(Duration.ofMinutes(3));
    assertThat(sandbox).isPaused();
  }

  @Test
  void lostReplyLeavesASandboxThatNobodyKnows() {
    emulator.inject(Fault.loseReply().on("POST", "/v1/sandboxes").times(1));

    assertThatThrownBy(client::create).isInstanceOf(UncheckedIOException.class);

    assertThat(emulator).createdSandbox().isRunning();
  }

  @Test
  void cutStreamDoesNotPassForAWholeOne() {
    String id = client.create();
    emulator.inject(Fault.cutStreamAfter(1));

    assertThatThrownBy(() -> client.stream(id, "echo one; sleep 1; echo two"))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  @CreateOsEmulator(clock = ClockMode.MANUAL, seed = 42)
  void reportsAMonthOfUsage() {
    emulator.add(PastUsage.month());
    var from = emulator.clock().now().minus(Duration.ofDays(30));

    assertThat(client.get("/v1/metrics?from=" + from)).contains("\"spawned\":600");
  }

  @Test
  void cleansUpAfterItself() {
    String id = client.create();
    client.run(id, "echo done > /tmp/result");
    assertThat(emulator).sandbox(id).hasFile("/tmp/result", "done\n");

    client.destroy(id);

    assertThat(emulator).hasNoLeakedSandboxes().hasNoUnemulatedCommands();
  }
}
