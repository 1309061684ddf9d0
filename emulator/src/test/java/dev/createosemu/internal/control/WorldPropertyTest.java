package dev.createosemu.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.Limit;
import dev.createosemu.Revision;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tuple;

/**
 * Plays the same random requests on two emulators. One moves its clock in a single jump; the other
 * second by second, watched by a {@link Witness} whose notes are the naive account of what
 * happened.
 */
class WorldPropertyTest {
  /** Shortly before an hour, so that the runs cross the edge of a bucket. */
  private static final Instant START = Instant.parse("2026-06-28T11:59:00Z");

  private static final Instant NOON = START.plusSeconds(60);
  private static final List<String> SHAPES = List.of("s-1vcpu-1gb", "s-2vcpu-4gb", "s-0.5vcpu-1gb");

  enum Kind {
    CREATE,
    PAUSE,
    RESUME,
    FORK,
    DESTROY,
    RESIZE,
    RECHARGE,
    TRAFFIC,
    LOAD,
    BACKGROUND_JOB,
    TICK,
    WAIT
  }

  record Step(Kind kind, int target, int amount) {}

  @Provide
  Arbitrary<List<Step>> plays() {
    Arbitrary<Kind> kinds =
        Arbitraries.frequencyOf(
            Tuple.of(6, Arbitraries.of(Kind.class)),
            Tuple.of(4, Arbitraries.of(Kind.PAUSE, Kind.TICK, Kind.TICK, Kind.FORK)));
    List<Integer> amounts = List.of(1, 2, 3, 4, 5, 6);
    return Combinators.combine(kinds, Arbitraries.of(0, 1, 2, 3), Arbitraries.of(amounts))
        .as(Step::new)
        .list()
        .ofMinSize(25)
        .ofMaxSize(45);
  }

  @Property(tries = 20, seed = "20260628", shrinking = ShrinkingMode.OFF)
  void randomRequestsAndClockMovesKeepEveryInvariant(
      @ForAll("plays") List<Step> play, @ForAll Revision revision) {
    try (var jumping = start(revision);
        var stepping = start(revision)) {
      var witness = new Witness(stepping);
      for (Step step : play) {
        if (step.kind == Kind.TICK || step.kind == Kind.WAIT) {
          int seconds = step.kind == Kind.TICK ? step.amount : step.amount * 11;
          jumping.advance(seconds);
          witness.advanceSecondBySecond(seconds);
        } else {
          String id = witness.ids().get(step.target % witness.ids().size());
          assertThat(perform(step, jumping, id)).isEqualTo(perform(step, stepping, id));
          witness.look(false);
        }
      }
      assertThat(everything(jumping, witness.ids())).isEqualTo(everything(stepping, witness.ids()));
      witness.checkMetrics(START.plusSeconds(play.get(0).amount), NOON.plusSeconds(30), revision);
      witness.checkMetrics(START, witness.now.plusSeconds(1), revision);
    }
  }

  private static Api start(Revision revision) {
    var api = new Api(s -> s.revision(revision).clockStart(START).limit(Limit.SANDBOX_PER_DAY, 4));
    api.create("'auto_pause_after_seconds':60");
    return api;
  }

  private static String perform(Step step, Api api, String id) {
    Api.Box box = api.box(id);
    long gib = (long) step.amount << 30;
    String control = " /_emulator/sandboxes/" + id;
    Reply reply =
        switch (step.kind) {
          case CREATE -> api.tryCreate("'shape':'" + SHAPES.get(step.amount % 3) + "'");
          case PAUSE -> box.call("POST /pause");
          case RESUME -> box.call("POST /resume");
          case FORK -> box.call("POST /fork", "{'start_paused':" + (step.amount == 1) + "}");
          case DESTROY -> box.call("DELETE");
          case RESIZE -> box.call("POST /resize", "{'disk_mib':" + step.amount * 10_240 + "}");
          case RECHARGE -> box.call("POST /bandwidth/recharge", "{'add_bytes':" + gib + "}");
          case TRAFFIC ->
              api.call(
                  "POST" + control + "/traffic", "{'egress_bytes':" + gib + ",'ingress_bytes':7}");
          case LOAD ->
              api.call(
                  "PUT" + control + "/load",
                  "{'bursts':{'peak':{'cpu_cores':0.7,'egress_bytes_per_second':%d},'every':9,'lasting':%d}}"
                      .formatted(gib / 7, step.amount));
          default ->
              box.call(
                  "POST /exec",
                  "{'cmd':'sh','args':['-c','(sleep %d; stress -q --cpu 1 --timeout 13) >/dev/null 2>&1 &']}"
                      .formatted(step.amount));
        };
    assertThat(reply.status()).as("%s gave %s", step, reply).isLessThan(500);
    return reply.toString();
  }

  private static List<String> everything(Api api, List<String> ids) {
    List<String> replies = new ArrayList<>();
    for (String path : List.of("sandboxes", "metrics", "metrics/timeseries", "whoami")) {
      replies.add(api.call("GET /v1/" + path).toString());
    }
    for (String id : ids) {
      for (String path : List.of("bandwidth", "metrics", "metrics/timeseries")) {
        replies.add(api.box(id).call("GET /" + path).toString());
      }
    }
    return replies;
  }

  private static final class Witness {
    /** A fork that is to run passes through paused within one instant. */
    private static final Map<String, Set<String>> NEXT =
        Map.of(
            "new", Set.of("running", "forking"),
            "running", Set.of("pausing", "destroying"),
            "pausing", Set.of("paused", "destroying"),
            "paused", Set.of("resuming", "destroying"),
            "resuming", Set.of("running", "destroying"),
            "forking", Set.of("paused", "resuming", "destroying"),
            "destroying", Set.of("destroyed"),
            "destroyed", Set.of());

    private final Api api;
    private final List<Life> lives = new ArrayList<>();
    private Instant now = START;

    Witness(Api api) {
      this.api = api;
      look(false);
    }

    List<String> ids() {
      return lives.stream().map(life -> life.id).toList();
    }

    void advanceSecondBySecond(int seconds) {
      for (int i = 0; i < seconds; i++) {
        api.advance(1);
        now = now.plusSeconds(1);
        look(true);
      }
    }

    void look(boolean afterASecond) {
      for (JsonNode view : api.call("GET /v1/sandboxes").data().get("data")) {
        String id = view.get("id").asText();
        if (!ids().contains(id)) {
          lives.add(new Life(id, now));
        }
        Life life = lives.get(ids().indexOf(id));
        noteStatus(life, view.get("status").asText());
        assertThat(view.get("disk_mib").asLong()).isGreaterThanOrEqualTo(life.diskMib);
        life.diskMib = view.get("disk_mib").asLong();
        life.vcpu = view.get("vcpu").asInt();
        life.memMib = view.get("mem_mib").asInt();
        noteMeter(life, afterASecond ? now.minusSeconds(1) : now);
      }
    }

    private void noteStatus(Life life, String status) {
      if (!status.equals(life.status)) {
        assertThat(status).as("after %s", life.status).isIn(NEXT.get(life.status));
        life.status = status;
        life.ended = status.equals("destroyed") ? now : null;
      }
      if (!now.isAfter(NOON)) {
        life.runningAtNoon = status.equals("running");
      }
    }

    private void noteMeter(Life life, Instant second) {
      JsonNode meter = api.box(life.id).get("/bandwidth");
      long used = meter.get("used_bytes").asLong();
      long quota = meter.get("quota_bytes").asLong();
      assertThat(meter.get("remaining_bytes").asLong()).isEqualTo(quota - used).isNotNegative();
      assertThat(meter.get("capped").asBoolean()).isEqualTo(used == quota);
      assertThat(used).isGreaterThanOrEqualTo(life.used);
      life.egressBySecond.merge(second, used - life.used, Long::sum);
      life.used = used;
    }

    void checkMetrics(Instant from, Instant to, Revision revision) {
      JsonNode window = api.call("GET /v1/metrics?from=" + from + "&to=" + to).data().get("window");
      Map<String, Double> expected = new HashMap<>();
      List<Long> lifetimes = new ArrayList<>();
      for (Life life : lives) {
        boolean endedInside =
            life.ended != null && life.ended.isAfter(from) && life.ended.isBefore(to);
        if (endedInside) {
          lifetimes.add(Duration.between(life.created, life.ended).toSeconds());
        }
        boolean countsAtEnd = revision == Revision.V2026_11;
        expected.merge(
            "/bandwidth_bytes/egress", countsAtEnd && endedInside ? life.used : 0.0, Double::sum);
        for (Instant t = from; t.isBefore(to); t = t.plusSeconds(1)) {
          double alive =
              !t.isBefore(life.created) && (life.ended == null || t.isBefore(life.ended)) ? 1 : 0;
          expected.merge("/spawned", t.equals(life.created) ? 1.0 : 0.0, Double::sum);
          expected.merge("/destroyed", t.equals(life.ended) ? 1.0 : 0.0, Double::sum);
          expected.merge("/compute/vcpu_seconds", alive * life.vcpu, Double::sum);
          expected.merge("/compute/mem_mib_seconds", alive * life.memMib, Double::sum);
          expected.merge("/compute/disk_mib_seconds", alive * life.diskMib, Double::sum);
          double egress = countsAtEnd ? 0 : life.egressBySecond.getOrDefault(t, 0L);
          expected.merge("/bandwidth_bytes/egress", egress, Double::sum);
        }
      }
      var stats = lifetimes.stream().mapToDouble(each -> each).summaryStatistics();
      expected.put("/lifetime_seconds/average", stats.getAverage());
      expected.put("/lifetime_seconds/min", lifetimes.isEmpty() ? 0 : stats.getMin());
      expected.forEach(
          (path, value) ->
              assertThat(window.requiredAt(path).asDouble())
                  .as(path)
                  .isCloseTo(value, within(1e-6)));
      checkFirstBucket(revision);
    }

    private void checkFirstBucket(Revision revision) {
      JsonNode bucket =
          api.call("GET /v1/metrics/timeseries?from=" + START + "&to=" + NOON)
              .data()
              .at("/buckets/0");
      long running =
          lives.stream()
              .filter(
                  life ->
                      revision == Revision.V2026_06
                          ? life.runningAtNoon
                          : !life.created.isAfter(NOON))
              .count();
      assertThat(bucket.get("running").asLong()).isEqualTo(running);
      assertThat(bucket.get("spawned").asLong())
          .isEqualTo(lives.stream().filter(life -> life.created.isBefore(NOON)).count());
    }
  }

  private static final class Life {
    final String id;
    final Instant created;
    final Map<Instant, Long> egressBySecond = new HashMap<>();
    String status = "new";
    Instant ended;
    boolean runningAtNoon;
    long diskMib;
    long used;
    int vcpu;
    int memMib;

    Life(String id, Instant created) {
      this.id = id;
      this.created = created;
    }
  }
}
