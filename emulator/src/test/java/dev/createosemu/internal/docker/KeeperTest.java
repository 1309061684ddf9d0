package dev.createosemu.internal.docker;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import dev.createosemu.testing.Wire;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnDocker
class KeeperTest {
  private static final long NETWORK_AND_DEVICES = 1L << 12 | 1L << 13 | 1L << 27;

  @AutoClose private final Api api = TestEngine.start();

  @Test
  void guestHasNoMoreThanAPlainContainerDoes() {
    String status = "grep -E '^(CapBnd|Seccomp):' /proc/self/status | cut -f2";
    List<String> plain =
        TestEngine.docker(
                "run",
                "--rm",
                "--network=none",
                "--pids-limit=9",
                TestEngine.IMAGE,
                "sh",
                "-c",
                status)
            .lines()
            .toList();
    Api.Box box = api.create();
    List<String> guest = box.stdout(status).lines().toList();

    assertThat(Long.parseLong(guest.get(0), 16))
        .isEqualTo(Long.parseLong(plain.get(0), 16) & ~NETWORK_AND_DEVICES);
    assertThat(guest.get(1)).isEqualTo(plain.get(1));
    assertThat(
            box.stdout(
                """
                mount -t tmpfs none /mnt 2>&- && echo mounted
                umount /proc/sys 2>&- && echo unmounted
                mknod /device b 8 0 2>&- && echo made a device
                for file in /proc/sys/kernel/{hostname,core_pattern} /proc/sys/vm/drop_caches /proc/meminfo; do
                  [ -w $file ] && echo $file is writable
                done
                awk '$2 ~ "^/sys" && $4 ~ "^rw" && $3 != "tmpfs"' /proc/mounts
                """))
        .isEmpty();
  }

  @Test
  void neitherProcNorTheFileRoutesLeadToTheStore() {
    Api.Box box = api.create();
    TestEngine.inStore("echo secret >of-the-store");

    assertThat(
            box.stdout(
                """
                ls -d /proc/[0-9]*/root/run/createos-store /proc/1/fd/*/ /proc/1/cwd/ /oldroot/run 2>&-
                find / -name of-the-store 2>&-
                ln -s /proc/1/root/run/createos-store /by-root; ln -s /run/createos-store /by-path
                for fd in $(seq 0 40); do ln -s /proc/self/fd/$fd /by-fd-$fd; done
                """))
        .isEmpty();
    for (String link : box.stdout("ls -d /by-*").lines().toList()) {
      assertThat(api.emulator().sandbox(box.id()).readFile(link + "/of-the-store")).isEmpty();
      assertThat(box.call("GET /files?path=" + link + "/of-the-store").status()).isEqualTo(400);
      assertThat(box.call("POST /checkpoints", "{'path':'" + link + "'}").status()).isEqualTo(400);
    }
  }

  @Test
  void copyKeepsALinkAsALinkWhereverItPoints() {
    Api.Box box = api.create();
    TestEngine.inStore("echo secret >of-the-store");
    box.stdout("mkdir /w; ln -s /run/createos-store /w/out; ln -s ../../../of-the-store /w/up");
    String id = box.call("POST /checkpoints", "{'path':'/w'}").data().get("id").asText();
    box.call("POST /checkpoints/" + id + "/restore").data();
    box.pause();

    assertThat(box.fork().stdout("find /w -mindepth 1 -printf %y; cat /w/up 2>&- || true"))
        .isEqualTo("ll");
    assertThat(TestEngine.inStore("cat of-the-store")).isEqualTo("secret");
  }

  @Test
  void replacementTakesOverTheStoreAndTheRunningSandboxes() {
    Api.Box box = api.create();
    TestEngine.addDisk(api, "a");
    TestEngine.attach(api, box, "a", "/mnt/a");
    box.upload("/mnt/a/f", "kept");

    killTheKeeper();
    box.call("DELETE /disks/a?mount_path=/mnt/a").data();
    box.pause();
    Api.Box fork = box.fork();
    TestEngine.attach(api, fork, "a", "/data");
    box.resume();

    assertThat(fork.stdout("cat /data/f")).isEqualTo("kept");
    assertThat(box.stdout("ls /mnt/a")).isEmpty();
  }

  @Test
  void callThatItDiesUnderFailsByName() {
    Api.Box box = api.create();
    box.upload("/w/a", "");
    TestEngine.docker("kill", "--signal=STOP", TestEngine.first("keeper"));

    try (Wire checkpoint = api.open(box.route("POST /checkpoints"), "{'path':'/w'}")) {
      eventually(() -> api.emulator().journal().toString().contains("/checkpoints"));
      box.stdout("true");
      killTheKeeper();

      assertThat(checkpoint.reply().toString())
          .startsWith("500")
          .contains("the keeper container died");
    }
  }

  @Test
  void replacementRemovesWhatTheDeadOneWasToldTo() {
    Api.Box box = api.create();
    box.upload("/w/saved", "");
    String id = box.call("POST /checkpoints", "{'path':'/w'}").data().get("id").asText();
    String copies = "find . -maxdepth 2 -name saved | wc -l";
    assertThat(TestEngine.inStore(copies)).isEqualTo("1");
    TestEngine.docker("kill", "--signal=STOP", TestEngine.first("keeper"));
    box.call("DELETE /checkpoints/" + id).data();

    killTheKeeper();

    eventually(() -> TestEngine.inStore(copies).equals("0"));
  }

  @Test
  void templateAndDiskOfALostStoreAreRefusedAndNotEmpty() {
    Api.Box box = api.create();
    TestEngine.addDisk(api, "a");
    TestEngine.attach(api, box, "a", "/mnt/a");
    TestEngine.build(api, "t", "RUN touch /built");
    eventually(
        () -> {
          List<String> names = TestEngine.containersOf(ProcessHandle.current());
          names.stream().skip(1).forEach(name -> Engine.ON_PATH.attempt("kill", name));
          return names.size() == 1;
        });
    killTheKeeper();

    assertThat(api.tryCreate("'rootfs':'t'").toString())
        .startsWith("500")
        .contains("lost when the keeper");
    Api.Box next = api.create();
    TestEngine.attach(api, next, "a", "/mnt/a");
    assertThat(next.get("/disks").findValuesAsText("mount_error"))
        .singleElement()
        .asString()
        .contains("lost when the keeper");
  }

  private void killTheKeeper() {
    String dead = TestEngine.first("keeper");
    TestEngine.docker("kill", dead);
    eventually(
        () ->
            TestEngine.containersOf(ProcessHandle.current()).stream()
                    .anyMatch(name -> name.contains("keeper") && !name.equals(dead))
                && api.call("GET /readyz").status() == 200);
  }
}
