package dev.createosemu.internal.control.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.Operation;
import dev.createosemu.testing.Api;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperationFaultTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @ParameterizedTest
  @CsvSource({
    "PAUSE, false, pausing, 3, running",
    "PAUSE, true, pausing, 900, failed",
    "RESUME, false, resuming, 1, paused",
    "RESUME, true, resuming, 900, paused",
    "FORK, false, forking, 1, failed",
    "FORK, true, forking, 900, failed",
    "BUILD, false, pending, 2, failed",
    "BUILD, true, building, 602, failed",
    "MOUNT, false, pending, 1, failed",
    "MOUNT, true, pending, 31, mounted",
    "SNAPSHOT, false, creating, 5, failed",
    "SNAPSHOT, true, creating, 3600, failed"
  })
  void operationEndsAsTheContractSays(
      Operation operation, boolean stalls, String meanwhile, int seconds, String end) {
    emulator.inject((stalls ? Fault.stall(operation) : Fault.fail(operation)).times(1));
    Supplier<String> status = start(operation);

    api.advance(seconds - 1);
    assertThat(status.get()).isEqualTo(meanwhile);
    api.advance(1);
    assertThat(status.get()).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({"PAUSE, pausing", "BUILD, building", "MOUNT, pending", "SNAPSHOT, creating"})
  void pollingDoesNotSkipAStall(Operation operation, String stuck) {
    api.useAutoClock();
    emulator.inject(Fault.stall(operation));
    Supplier<String> status = start(operation);

    assertThat(Stream.generate(status).limit(6)).last().isEqualTo(stuck);
    assertThat(emulator.clock().now()).isBefore(Api.START.plusSeconds(120));
  }

  @ParameterizedTest
  @CsvSource({
    "PAUSE, pausing, 123, paused",
    "RESUME, resuming, 121, running",
    "FORK, forking, 121, resuming",
    "BUILD, building, 152, ready",
    "MOUNT, pending, 121, mounted",
    "SNAPSHOT, creating, 125, ready"
  })
  void slowOperationSucceedsThatMuchLater(
      Operation operation, String meanwhile, int seconds, String end) {
    emulator.inject(Fault.slow(operation, Duration.ofMinutes(2)));
    Supplier<String> status = start(operation);

    api.advance(seconds - 1);
    assertThat(status.get()).isEqualTo(meanwhile);
    api.advance(1);
    assertThat(status.get()).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({
    "PAUSE, paused",
    "RESUME, running",
    "FORK, running",
    "BUILD, ready",
    "MOUNT, mounted",
    "SNAPSHOT, ready"
  })
  void pollingWaitsOutASlowOperation(Operation operation, String end) {
    api.useAutoClock();
    emulator.inject(Fault.slow(operation, Duration.ofMinutes(9)));
    Supplier<String> status = start(operation);

    assertThat(Stream.generate(status).limit(6)).last().isEqualTo(end);
    assertThat(emulator.clock().now()).isAfter(Api.START.plusSeconds(540));
  }

  @Test
  void sandboxWorksOnAfterAFailedPauseAndCanPauseAgain() {
    Api.Box box = api.create();
    JsonNode before = box.get("");
    emulator.inject(Fault.fail(Operation.PAUSE).forSandbox(box.id()).times(1));

    box.pause();

    assertThat(box.get("")).isEqualTo(before);
    assertThat(box.stdout("echo on")).isEqualTo("on\n");
    box.pause();
    assertThat(box.status()).isEqualTo("paused");
  }

  @Test
  void failedForkHasNoEndTimeAndUnlocksItsSource() {
    Api.Box source = api.create();
    source.pause();
    emulator.inject(Fault.fail(Operation.FORK).forSandbox(source.id()));

    assertThat(source.fork().get("").has("destroyed_at")).isFalse();
    assertThat(source.call("POST /resume").status()).isEqualTo(202);
  }

  @Test
  void vanishingEndsCommandsAndSpoilsACapture() {
    Api.Box box = api.create();
    String snapshot = box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText();

    try (var stream = box.stream("sleep 99")) {
      emulator.sandbox(box.id()).vanish();
      assertThat(stream.reply().text()).contains("internal error");
    }

    assertThat(box.status()).isEqualTo("destroyed");
    api.advance(5);
    assertThat(statusAt("/v1/snapshots/" + snapshot).get()).isEqualTo("failed");
    assertThat(api.call("DELETE /v1/snapshots/" + snapshot).status()).isEqualTo(202);
    assertThatIllegalStateException().isThrownBy(emulator.sandbox(box.id())::vanish);
  }

  @Test
  void sandboxInErrorResumesWithItsFiles() {
    Api.Box box = api.create();
    box.upload("/note", "kept");

    emulator.sandbox(box.id()).enterError();

    assertThat(box.call("POST /exec", "{'cmd':'true'}").text())
        .contains("sandbox is error; resume it");
    box.resume();
    assertThat(box.stdout("cat /note")).isEqualTo("kept");
  }

  @Test
  void failedPauseIsNoActivity() {
    Api.Box box = api.create("'auto_pause_after_seconds':600");
    emulator.inject(Fault.fail(Operation.PAUSE).times(1));
    api.advance(500);

    box.pause();
    api.advance(162);

    assertThat(box.status()).isEqualTo("paused");
  }

  private Supplier<String> start(Operation operation) {
    Api.Box box = api.create();
    if (operation == Operation.RESUME || operation == Operation.FORK) {
      box.pause();
    }
    return switch (operation) {
      case PAUSE, RESUME, FORK ->
          statusAt("/v1/sandboxes/" + box.call("POST /" + operation).data().get("id").asText());
      case BUILD -> {
        api.call("POST /v1/templates", "{'name':'t','dockerfile':'FROM nodeops/sandbox:debian'}")
            .data();
        yield statusAt("/v1/templates/t");
      }
      case SNAPSHOT ->
          statusAt(
              "/v1/snapshots/"
                  + box.call("POST /snapshots", "{'type':'disk'}").data().get("id").asText());
      case MOUNT -> {
        api.call(
                "POST /v1/disks",
                "{'name':'d','kind':'s3','config':{'bucket':'bucket','endpoint':'https://s3.example'},'credentials':{'access_key':'a','secret_key':'b'}}")
            .data();
        box.call("POST /disks", "{'disk_id':'d','mount_path':'/mnt/d'}").data();
        yield () -> box.get("/disks").at("/data/0/mount_status").asText();
      }
    };
  }

  private Supplier<String> statusAt(String path) {
    return () -> api.call("GET " + path).data().get("status").asText();
  }
}
