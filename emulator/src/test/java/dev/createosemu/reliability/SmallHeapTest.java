package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runaway work, with the default budgets, in a JVM of its own that exits if it runs out of heap.
 */
class SmallHeapTest {
  private static SmallJvm jvm;
  private static Api api;
  private static Api.Box bystander;

  private final Api.Box box = api.create();

  @BeforeAll
  static void start() throws IOException {
    jvm = SmallJvm.startStrict();
    api = jvm.api();
    bystander = api.create();
    bystander.upload("/note", "whole");
  }

  @AfterAll
  static void stop() {
    jvm.stop();
  }

  @AfterEach
  void emulatorServesOnWithItsStateWhole() {
    api.emulator().sandbox(box.id()).vanish();

    assertThat(bystander.stdout("cp /note /copy; cat /copy")).isEqualTo("whole");
  }

  @Test
  void fileLargerThanTheHeapIsDownloadedFromTheControlApi() throws IOException {
    box.stdout("truncate -s 600M /large");
    String route = "/_emulator/sandboxes/" + box.id() + "/file?path=/large";

    try (var reply = api.emulator().baseUri().resolve(route).toURL().openStream()) {
      assertThat(reply.transferTo(OutputStream.nullOutputStream())).isGreaterThan(800L << 20);
    }
  }

  /** The program starts without the JDK's locale data, which an embedded emulator has. */
  @Test
  void namesOfMonthsAndDaysAreStillEnglish() {
    String parse = "jq -n '\"Tue 01 September 2026\" | strptime(\"%a %d %B %Y\") | mktime'";

    assertThat(box.stdout(parse + "; date -ud @1788220800 '+%A %b %p'"))
        .isEqualTo("1788220800\nTuesday Sep AM\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yes > file",
        "cat /dev/urandom > file",
        "x=$(yes)",
        "x=a; while :; do x=$x$x; done",
        "x=$(yes | head -c 9000000); for i in $(seq 999); do declare v$i=$x$i; done",
        "echo {1..9999}{1..9999}{1..9999}",
        "eval \"$(yes '(' | head -n 99999)\"",
        "f() { f; }; f",
        ":() { : | : & }; :; wait",
        "yes | head -c 40M | gzip > a.gz; cat a.gz a.gz a.gz a.gz a.gz a.gz a.gz a.gz | gunzip >"
            + " bomb",
        "yes | head -c 40M > a; tar czf a.tgz a; for i in $(seq 99); do mkdir $i; tar xzf a.tgz -C"
            + " $i; done",
        "i=0; while :; do : > f$((i++)); done",
        "yes | sort",
        "awk 'BEGIN { for (i = 0; ; i++) a[i] = i }'",
        "jq -n '[range(1e12)]'",
        "for i in $(seq 30); do (x=$(yes | head -c 20M); sleep 9) & done; wait"
      })
  void runawayScriptEndsAtALimitThatItNames(String script) {
    assertThat(box.bash(script).get("stderr").asText()).contains("stopped at the limit budgets.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          seq 10000000 | tail -1 => 10000000
          seq 5000000 | awk '{s+=$1} END {print s}' => 12500002500000
          seq 3888888 | sort | tail -1 => 999999
          for ((i = 0; i < 100000; i++)); do s+="line $i of text"; done; echo ${#s} => 1788890
          """)
  void ordinaryWorkFits(String script, String output) {
    assertThat(box.stdout(script)).isEqualTo(output + "\n");
  }

  @Test
  void fullStorageLeavesRoomToStopARunawayVariable() {
    box.bash("yes > file");

    assertThat(box.bash("x=$(yes)").get("stderr").asText()).contains("budgets.memory_bytes");
  }

  @Test
  void checkpointsOfARewrittenFileEndAtTheLimit() {
    String errors = "";
    for (int i = 0; i < 7; i++) {
      errors = box.bash("mkdir -p /work; yes | head -c 40M > /work/file").get("stderr").asText();
      box.call("POST /checkpoints", "{'path':'/work'}").data();
    }

    assertThat(errors).contains("budgets.stored_bytes");
  }

  @Test
  void processesThatPrintManyShortLinesFit() {
    for (int i = 0; i < 13; i++) {
      String process = box.spawn("for ((i = 0; i < 200000; i++)); do echo x; done");
      assertThat(box.get(process + "/wait").get("exit_code").asInt()).isZero();
    }
  }

  @Test
  void floodOfTinyValuesIsRefused() {
    assertThat(api.call("POST /_emulator/faults", "[" + "{},".repeat(5_000_000) + "{}]").status())
        .isEqualTo(400);
  }

  @Test
  void largestControlBodiesTakeTurns() {
    String body = "{\"path\":\"/new\",\"content\":\"€" + "x".repeat(15_000_000) + "\"}";

    List<CompletableFuture<Reply>> calls =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> api.call("PUT /_emulator/sandboxes/" + box.id() + "/file", body),
                        task -> new Thread(task).start()))
            .limit(3)
            .toList();

    assertThat(calls).extracting(call -> call.join().status()).containsOnly(200);
    assertThat(box.stdout("wc -c </new")).isEqualTo("15000003\n");
  }

  @Test
  void largeControlBodyInChunksArrivesWhole() {
    String content = "0123456789".repeat(100_000);
    String body = "{\"path\":\"/new\",\"content\":\"" + content + "\"}";

    try (Wire wire =
        api.with("Transfer-Encoding", "chunked")
            .open("PUT /_emulator/sandboxes/" + box.id() + "/file")) {
      wire.writeChunked(body);
      assertThat(wire.status()).isEqualTo(200);
    }

    assertThat(box.stdout("cat /new")).isEqualTo(content);
  }

  @Test
  void hugeUploadIsRefused() {
    byte[] mebibyte = new byte[1 << 20];
    new Random(1).nextBytes(mebibyte);

    try (Wire wire =
        api.with("Content-Length", Integer.toString(300 << 20))
            .open(box.route("PUT /files?path=/huge"))) {
      for (int i = 0; i < 300; i++) {
        wire.write(mebibyte);
      }
      assertThat(wire.reply().toString()).startsWith("507").contains("budgets.stored_bytes");
    }
  }
}
