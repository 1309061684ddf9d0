package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.testing.Api;
import dev.createosemu.testing.Wire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server at the end of a long day: its files, its history and its journal are all full. */
class FullHeapTest {
  private static final String LARGE_BODY =
      "{\"path\":\"/new\",\"content\":\"" + "x".repeat(15_000_000) + "\"}";

  private static SmallJvm jvm;
  private static Api api;
  private static Api.Box box;

  @BeforeAll
  static void fill() throws IOException {
    jvm = SmallJvm.start();
    api = jvm.api();
    box = api.create();
    api.call("POST /_emulator/past-usage", "{'days':1000,'sandboxes_per_day':100}").data();
    for (int i = 0; i < 1100; i++) {
      box.stdout("/bin/true " + "x".repeat(30_000));
    }
    // As text, each of these bytes takes two.
    byte[] binary = "ÿ".repeat(16_000).getBytes(StandardCharsets.ISO_8859_1);
    for (int i = 0; i < 1100; i++) {
      api.call(box.route("PUT /files?path=/binary"), binary).data();
    }
    box.stdout("echo whole >/note; truncate -s 32M /large");
    assertThat(errorsOf("yes >/file")).contains("budgets.stored_bytes");
    assertThat(api.emulator().dropped().commands()).isPositive();
  }

  @AfterAll
  static void stop() {
    jvm.stop();
  }

  @AfterEach
  void emulatorServesOn() {
    assertThat(box.stdout("cat /note")).isEqualTo("whole\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x=$(yes)",
        "x=$(yes | head -c 31M)",
        "x=a; while :; do x=$x$x; done",
        "tr '\\0' a </dev/zero | sed s/a/b/"
      })
  void valueThatCouldNotBeCopiedEndsItsCommand(String script) {
    assertThat(errorsOf(script)).contains("budgets.memory_bytes", "is nearly full; raise -Xmx");
  }

  @Test
  void valueOfSomeMegabytesStillFits() {
    assertThat(box.stdout("x=$(yes | head -c 5M); echo ${#x}")).isEqualTo("5242879\n");
  }

  @Test
  void largeSortStillFits() {
    assertThat(box.stdout("yes $(seq 250) | head -c 30000000 | sort | wc -c"))
        .isEqualTo("30000001\n");
  }

  @Test
  void wholeJournalCanBeReadByFourAtOnce() {
    assertThat(fourAtOnce(() -> api.call("GET /_emulator/journal").data()))
        .allSatisfy(
            journal -> {
              assertThat(journal.get("dropped").asLong()).isPositive();
              assertThat(journal.toString().length()).isGreaterThan(10_000_000);
            });
  }

  @Test
  void largeFileStreamsFromTheControlApi() {
    assertThat(api.emulator().sandbox(box.id()).readFile("/large").map(content -> content.length))
        .contains(32 << 20);
  }

  @Test
  void largeRepliesAtOnceAreSentWhole() {
    String script = "head -c 1M /dev/zero; head -c 1M /dev/zero >&2";

    assertThat(fourAtOnce(() -> errorsOf(script).length())).containsOnly(1 << 20);
  }

  @Test
  void largeControlBodiesAtOnceAreRefused() {
    assertThat(fourAtOnce(() -> api.call(writeFile(), LARGE_BODY).toString()))
        .allSatisfy(reply -> assertThat(reply).startsWith("507").contains("no room for so large"));
  }

  @Test
  void largeControlBodiesInChunksAreRefusedToo() {
    List<Integer> statuses =
        fourAtOnce(
            () -> {
              try (Wire wire = api.with("Transfer-Encoding", "chunked").open(writeFile())) {
                return wire.writeChunked(LARGE_BODY).status();
              }
            });

    assertThat(statuses).containsOnly(507);
  }

  @Test
  void floodOfTinyValuesIsStillToldItsOwnFault() {
    assertThat(api.call("POST /_emulator/faults", "[" + "{},".repeat(5_000_000) + "{}]").toString())
        .startsWith("400")
        .contains("more than 250000 keys and values");
  }

  private static String writeFile() {
    return "PUT /_emulator/sandboxes/" + box.id() + "/file";
  }

  private static <T> List<T> fourAtOnce(Supplier<T> call) {
    List<CompletableFuture<T>> calls =
        Stream.generate(() -> CompletableFuture.supplyAsync(call, task -> new Thread(task).start()))
            .limit(4)
            .toList();
    return calls.stream().map(CompletableFuture::join).toList();
  }

  private static String errorsOf(String script) {
    return box.bash(script).get("stderr").asText();
  }
}
