package dev.createosemu.internal.http.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import dev.createosemu.CommandStub;
import dev.createosemu.testing.Api;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Many worlds together take no more than one may. */
class SharedBudgetsTest {
  private static final int MIB = 1 << 20;
  private static final String WRITE_3_MIB = "yes $(seq 999) | head -c 3M > /large";

  @AutoClose
  private final Api root =
      new Api(
          settings ->
              settings
                  .budget(Budget.STORED_BYTES, 5 * MIB)
                  .budget(Budget.LIVE_BYTES, 200_000)
                  .budget(Budget.HISTORY_BYTES, 200_000)
                  .budget(Budget.TOTAL_MEMORY_BYTES, 8 * MIB)
                  .journalBytes(100_000)
                  .commandStubs(CommandStub.of("git")));

  @Test
  void filesFitOnceAnotherWorldHasDeletedItsOwnOrEnded() {
    Api.Box first = root.create();
    Api second = world();
    Api.Box third = world().create();
    first.stdout(WRITE_3_MIB);
    assertThat(third.bash(WRITE_3_MIB + "; rm /large").toString())
        .contains("stored_bytes (5242880), of which the server's other worlds hold 3");
    third.stdout("rm -f /large");

    first.stdout("rm /large");
    second.create().stdout(WRITE_3_MIB);
    second.close();
    third.stdout(WRITE_3_MIB);
  }

  @Test
  void filesOfOneSaveCountOnceForAsLongAsAnyWorldHasThem() {
    Api source = world();
    String id = source.create().id();
    source.box(id).stdout(WRITE_3_MIB);
    source.emulator().save("base");
    List<Api> copies =
        Stream.generate(() -> new Api(source.emulator().newWorld("base"))).limit(4).toList();

    copies.forEach(copy -> copy.box(id).stdout("seq 9999 > /more"));
    source.close();
    copies.subList(1, 4).forEach(Api::close);
    assertThat(root.create().bash(WRITE_3_MIB).toString()).contains("stored_bytes");
  }

  @Test
  void worldsThatStartFromASaveAtOnceRefuseNoneOfEachOthersWrites() throws Exception {
    String id = root.create().id();
    root.box(id).stdout(WRITE_3_MIB);
    root.emulator().save("base");
    Callable<String> test =
        () -> {
          try (var copy = new Api(root.emulator().newWorld("base"))) {
            return copy.box(id).stdout("for i in $(seq 20); do echo $i > /f$i; done; cat /f20");
          }
        };

    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<String> result : threads.invokeAll(Collections.nCopies(200, test))) {
        assertThat(result.get()).isEqualTo("20\n");
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void lastFilesOfAnotherWorldGiveWayToLiveOnes() {
    Api idle = world();
    Api.Box ended = idle.create();
    ended.stdout(WRITE_3_MIB);
    ended.call("DELETE").data();
    idle.advance(60);

    root.create().stdout(WRITE_3_MIB);
    sweep();
    assertThat(idle.emulator().dropped().lastFiles()).isOne();
  }

  @Test
  void liveRecordsOfAllWorldsAddUp() {
    Api other = world();
    int alone = fill(root);

    assertThat(fill(other)).isZero();
    root.emulator().reset();
    assertThat(fill(other)).isBetween(alone - 2, alone);
  }

  @Test
  void fullWorldLeavesRoomForTheOneThatReplacesIt() {
    Api world = world();
    int before = fill(world);

    world.emulator().reset();
    assertThat(fill(world)).isEqualTo(before);
  }

  @Test
  void runningCommandsOfAllWorldsAddUp() {
    String hold = "x=$(yes | head -c 1500k); ";
    Api other = world();
    Api.Box box = other.create();
    int held = 0;
    while (held < 20 && box.bash(hold).get("exit_code").asInt() == 0) {
      world().create().spawn(hold + "sleep 999");
      held++;
    }

    assertThat(held).isBetween(1, 5);
    assertThat(box.bash(hold).toString()).contains("total_memory_bytes");
  }

  @Test
  void fullestJournalGivesWay() {
    Api small = world();
    request(root, 1000);
    int alone = root.emulator().journal().requests().size();

    request(small, alone / 4);
    sweep();
    assertThat(small.emulator().journal().dropped()).isZero();
    assertThat(root.emulator().journal().requests().size()).isBetween(alone / 2, alone * 7 / 8);
  }

  @Test
  void longestHistoryGivesWay() {
    Api small = world();
    while (root.emulator().dropped().sandboxes() == 0) {
      useASandbox(root);
    }
    int alone = root.emulator().sandboxes().size();

    for (int i = 0; i < alone / 3; i++) {
      useASandbox(small);
    }
    sweep();
    assertThat(small.emulator().dropped().sandboxes()).isZero();
    assertThat(root.emulator().sandboxes().size()).isBetween(alone / 2, alone - alone / 4);
  }

  private Api world() {
    return new Api(root.emulator().newWorld());
  }

  /** The list does what the server would otherwise do within a second. */
  private void sweep() {
    root.call("GET /_emulator/worlds").data();
  }

  private static int fill(Api api) {
    int count = 0;
    while (api.tryCreate("").status() != 507) {
      assertThat(++count).isLessThan(100);
    }
    return count;
  }

  private static void request(Api api, int times) {
    for (int i = 0; i < times; i++) {
      api.call("GET /v1/sandboxes").data();
    }
  }

  private static void useASandbox(Api api) {
    api.create().call("DELETE").data();
    api.advance(60);
  }
}
