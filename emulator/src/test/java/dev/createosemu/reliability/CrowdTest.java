package dev.createosemu.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.SandboxState;
import dev.createosemu.SandboxStatus;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import dev.createosemu.testing.Wire;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Many clients at once. {@code -Dcrowd.requests} lengthens the mixed run. */
class CrowdTest {
  private static final int CLIENTS = 64;

  @AutoClose private final Api api = new Api();

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);

  @Test
  void mixedRequestsBreakNoInvariant() throws Exception {
    api.useAutoClock();
    List<Api.Box> boxes = new CopyOnWriteArrayList<>(List.of(api.create()));

    List<List<String>> surprises = inParallel(client -> () -> mix(new Random(client), boxes));
    api.advance(60);

    assertThat(surprises).allMatch(List::isEmpty);
    List<SandboxState> sandboxes = api.emulator().sandboxes();
    for (SandboxState sandbox : sandboxes) {
      assertThat(sandbox.status())
          .isIn(SandboxStatus.RUNNING, SandboxStatus.PAUSED, SandboxStatus.DESTROYED);
      assertThat(sandbox.history())
          .isSortedAccordingTo(Comparator.comparing(SandboxState.Change::at));
    }
    int onHosts =
        api.call("GET /v1/hosts").data().findValues("vm_count").stream()
            .mapToInt(it -> it.asInt())
            .sum();
    assertThat(sandboxes)
        .hasSameSizeAs(boxes)
        .filteredOn(it -> it.status() == SandboxStatus.RUNNING)
        .hasSize(onHosts);
  }

  @Test
  void ofRacingCreatesWithOneNameExactlyOneWins() throws Exception {
    var together = new CyclicBarrier(CLIENTS);

    List<Integer> statuses =
        inParallel(
            client ->
                () -> {
                  together.await();
                  return api.tryCreate("'name':'prize'").status();
                });

    assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
  }

  @Test
  void fiveHundredOpenStreamsStarveNothing() {
    List<Wire> streams =
        IntStream.range(0, 500).mapToObj(i -> api.create().stream("sleep 4; echo " + i)).toList();

    assertThat(api.create().stdout("echo served")).isEqualTo("served\n");
    api.advance(4);
    for (int i = 0; i < streams.size(); i++) {
      try (Wire stream = streams.get(i)) {
        assertThat(stream.reply().text())
            .isEqualTo("{\"stdout\":\"" + i + "\\n\"}\n{\"exit_code\":0}\n");
      }
    }
  }

  /** Returns the 5xx replies that the contract does not call for. */
  private List<String> mix(Random random, List<Api.Box> boxes) {
    List<String> surprises = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("crowd.requests", 60); i++) {
      Api.Box box = boxes.get(Math.max(0, boxes.size() - 1 - random.nextInt(20)));
      int kind = random.nextInt(11);
      int stops = changesOf(box);
      Reply reply =
          switch (kind) {
            case 0 -> api.tryCreate("");
            case 1 -> box.call("POST /fork");
            case 2 -> box.call("POST /pause");
            case 3 -> box.call("POST /resume");
            case 4 -> box.call(random.nextInt(3) == 0 ? "DELETE" : "GET");
            case 5 ->
                box.call(
                    "POST /exec", "{'cmd':'sh','args':['-c','seq 99 | sort -r >> /f; sleep 0.2']}");
            case 6 ->
                box.call(
                    "POST /exec?stream=true",
                    "{'cmd':'sh','args':['-c','yes | head -999 & wait']}");
            case 7 -> api.call(box.route("PUT /files?path=/up"), new byte[random.nextInt(99_999)]);
            case 8 -> api.call("GET /v1/metrics");
            case 9 -> api.call("GET /v1/sandboxes?limit=5");
            default ->
                api.call("POST /_emulator/clock/advance", "{'seconds':" + random.nextInt(3) + "}");
          };
      if (kind <= 1 && reply.status() < 300) {
        boxes.add(api.box(reply.data().get("id").asText()));
      }
      // The service too answers 500 when a pause or a destroy cuts a command or a transfer short.
      boolean wasCut = (kind == 5 || kind == 7) && reply.status() == 500 && changesOf(box) > stops;
      if (reply.status() >= 500 && !wasCut) {
        surprises.add(kind + ": " + reply);
      }
    }
    return surprises;
  }

  private int changesOf(Api.Box box) {
    return api.emulator().sandbox(box.id()).state().history().size();
  }

  private <T> List<T> inParallel(IntFunction<Callable<T>> client) throws Exception {
    List<T> results = new ArrayList<>();
    for (Future<T> each :
        threads.invokeAll(IntStream.range(0, CLIENTS).mapToObj(client).toList())) {
      results.add(each.get());
    }
    return results;
  }
}
