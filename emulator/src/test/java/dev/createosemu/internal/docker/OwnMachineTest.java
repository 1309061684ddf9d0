package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Where a plain container would not pass for a machine. */
@OnDocker
class OwnMachineTest {
  @AutoClose private final Api api = TestEngine.start();
  private final Api.Box box = api.create("'shape':'s-1vcpu-256mb'");

  @Test
  void hardwareIsTheShapes() {
    assertThat(box.stdout("nproc; getconf _NPROCESSORS_ONLN; free -m | awk '/Mem/ { print $2 }'"))
        .isEqualTo("1\n1\n256\n");
    assertThat(
            box.stdout(
                    "head -c 100M /dev/zero >/run/x; sleep 0.6; free -m | awk '/Mem/ { print $7 }'")
                .strip())
        .asInt()
        .isBetween(100, 156);
  }

  @Test
  void fullRunIsAnErrorAndNotTheEndOfTheSandbox() {
    assertThat(box.bash("head -c 300M /dev/zero >/run/x").get("stderr").asText())
        .contains("No space left on device");
    assertThat(box.stdout("rm /run/x; cp /bin/echo /dev/shm; /dev/shm/echo runs"))
        .isEqualTo("runs\n");
  }

  @Test
  void commandsStartWithoutDevNull() {
    box.stdout("rm /dev/null");

    assertThat(box.stdout("cat; echo runs")).isEqualTo("runs\n");
  }

  @Test
  void limitOnOpenFilesIsLinuxsDefaultAndCanBeRaised() {
    assertThat(box.stdout("ulimit -n; ulimit -n 4096; ulimit -n")).isEqualTo("1024\n4096\n");
  }

  @Test
  void processOneIsNotPython() {
    assertThat(box.stdout("pgrep -x python3; pgrep -f 'pytho[n]3 -'; ps -o comm=,args= 1 | xargs"))
        .isEqualTo("agent agent\n");
  }

  @Test
  void hostsIsTheServicesAndAnOrdinaryFile() {
    assertThat(box.stdout("sed -i s/ip6-loopback/lo6/ /etc/hosts; head -2 /etc/hosts"))
        .isEqualTo("127.0.0.1\tlocalhost\n::1\tlocalhost ip6-localhost lo6\n");
  }

  @Test
  void diskUseCountsBlocksAndFallsWhenInheritedFilesGo() {
    box.stdout("truncate -s 6G /a /b; head -c 30M /dev/urandom >/c");
    awaitDiskUse(box, 30);
    box.pause();
    Api.Box fork = box.fork();

    fork.stdout("head -c 10M /dev/urandom >/d");
    awaitDiskUse(fork, 40);
    fork.stdout("rm /c");
    awaitDiskUse(fork, 10);
  }

  @Test
  void imagesVariablesAndVolumesApplyButATemplatesVariablesDoNot() {
    String source = TestEngine.docker("create", TestEngine.IMAGE, "true");
    TestEngine.docker(
        "commit",
        "--change=ENV PATH=/opt/own/bin:/usr/bin KIND=image OTHER=image",
        "--change=VOLUME /data",
        source,
        "localhost/own:1");
    TestEngine.docker("rm", source);
    try (Api own = TestEngine.start(settings -> settings.guestImage("localhost/own:1"))) {
      TestEngine.build(
          own, "t", "ENV BUILT=1\\nRUN mkdir -p /opt/own/bin && cp /bin/echo /opt/own/bin/tool");
      Api.Box first = own.create("'rootfs':'t','envs':{'OTHER':'caller'}");
      first.upload("/data/f", "kept");
      first.pause();
      Api.Box fork = first.fork();

      assertThat(fork.stdout("tool $KIND $OTHER ${BUILT:-unset} $(cat /data/f)"))
          .isEqualTo("image caller unset kept\n");
      assertThat(fork.call("POST /exec", "{'cmd':'tool'}").data().at("/result/stdout").asText())
          .isEqualTo("\n");
      own.emulator().stub(CommandStub.of("tool").prints("stubbed"));
      assertThat(fork.stdout("tool")).isEqualTo("stubbed");
    } finally {
      TestEngine.docker("image", "rm", "localhost/own:1");
    }
  }

  private void awaitDiskUse(Api.Box where, long mebibytes) {
    eventually(
        () -> {
          api.advance(15);
          JsonNode points = where.get("/metrics/timeseries").get("points");
          return points.get(points.size() - 1).get("storage_bytes").asLong() >> 20 == mebibytes;
        });
  }
}
