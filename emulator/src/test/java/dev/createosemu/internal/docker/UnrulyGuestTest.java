package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Budget;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class UnrulyGuestTest {
  @AutoClose
  private final Api api = TestEngine.start(settings -> settings.budget(Budget.PROCESSES, 40));

  private final Api.Box box = api.create("'shape':'s-1vcpu-256mb'");

  @Test
  void memoryHogIsKilledAndItsSandboxLivesOn() {
    assertThat(box.stdout("python3 -c 'b\"x\" * (400 << 20)'; echo $?")).isEqualTo("137\n");

    assertThat(box.stdout("python3 -c 'print(len(b\"x\" * (100 << 20)))'"))
        .isEqualTo("104857600\n");
    assertThat(box.status()).isEqualTo("running");
  }

  @Test
  void floodThatNobodyReadsAndInputThatNobodyTakesHoldUpNothingElse() {
    String deaf = box.spawn("sleep 600");
    String input = "{'data_base64':'" + "AAAA".repeat(80_000) + "'}";
    try (Wire flood = box.stream("yes");
        Wire stuck = api.open(box.route("POST " + deaf + "/input"), input)) {
      assertThat(flood.nextFrame()).startsWith("{\"stdout\":\"y\\ny");
      assertThat(box.stdout("echo alive")).isEqualTo("alive\n");

      box.call("POST " + deaf + "/signal", "{'signal':'SIGKILL'}").data();
      assertThat(stuck.status()).isGreaterThanOrEqualTo(200);
    }
  }

  @Test
  void forkingWithoutEndMeetsTheLimitAndCanBeStopped() {
    String bomb =
        box.spawn(
            """
            exec python3 -c '
            import os, time
            try:
                while os.fork():
                    pass
            except BlockingIOError:
                open("/full", "w")
                print("full", flush=True)
            os.setsid() if os.getpid() != os.getsid(0) else 0
            time.sleep(600)'
            """);
    try (Wire output = api.open(box.route("GET " + bomb + "/connect"))) {
      output.readThrough("ZnVsb");
    }
    assertThat(box.bash("true").get("error").asText()).contains("resource temporarily unavailable");
    assertThat(api.create().stdout("echo other")).isEqualTo("other\n");

    box.call("DELETE " + bomb + "?grace_ms=0").data();
    assertThat(box.stdout("pgrep -fc 'os[.]fork' || true")).isEqualTo("0\n");
  }

  @Test
  void guestCanNeitherReachTheAgentsChannelNorKillItNorChangeTheNetwork() {
    assertThat(
            box.stdout(
                """
                for fd in 0 1 3 4; do (echo nonsense >/proc/1/fd/$fd) 2>/dev/null && echo "wrote to $fd"; done
                kill -9 1; kill 1; kill -INT 1
                head -c 100000 /dev/urandom | nc -NU /run/createos/stubs
                ip route del default 2>/dev/null && echo changed the route
                echo done
                """))
        .isEqualTo("done\n");
    assertThat(box.stdout("echo alive")).isEqualTo("alive\n");
  }

  @Test
  void containerHasNoPrivilegeAndNothingOfTheHost() {
    String name = TestEngine.first("sandbox");
    JsonNode container = Reply.parse(TestEngine.docker("inspect", name)).get(0);
    JsonNode host = container.get("HostConfig");

    assertThat(host.get("Privileged").asBoolean()).isFalse();
    assertThat(host.get("NetworkMode").asText()).isEqualTo("none");
    assertThat(List.of("PidMode", "IpcMode", "UTSMode", "UsernsMode"))
        .noneMatch(mode -> host.get(mode).asText().equals("host"));
    assertThat(container.get("Mounts").findValuesAsText("Type")).containsExactly("volume");
    assertThat(api.tryCreate("'rootfs':'" + TestEngine.IMAGE + "'").status()).isEqualTo(400);
  }

  @Test
  void containerThatDiesTakesOnlyItsOwnSandboxAndEndsItsCalls() {
    try (Wire stream = box.stream("echo up; sleep 600")) {
      stream.nextFrame();
      TestEngine.docker("kill", TestEngine.first("sandbox"));

      assertThat(stream.reply().text()).contains("\"exit_code\":-1");
    }
    assertThat(box.status()).isEqualTo(vanishedStatus(api.create()));
  }

  private String vanishedStatus(Api.Box other) {
    api.emulator().sandbox(other.id()).vanish();
    return other.status();
  }
}
