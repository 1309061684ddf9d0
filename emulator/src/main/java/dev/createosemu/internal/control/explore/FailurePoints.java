package dev.createosemu.internal.control.explore;

import dev.createosemu.ClockMode;
import dev.createosemu.Fault;
import dev.createosemu.Operation;
import dev.createosemu.internal.control.explore.Run.Request;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.control.fault.Polls;
import dev.createosemu.internal.control.journal.HandledRequest;
import dev.createosemu.internal.control.journal.Handling;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Lists the points at which the service could have failed a run, in the order of its requests. */
public final class FailurePoints {
  /** These hand their connection over, so no reply follows their work. */
  private static final Set<String> UPGRADES =
      Set.of(
          "POST /v1/sandboxes/{id}/shell",
          "GET /v1/sandboxes/{id}/shell-ws",
          "POST /v1/sandboxes/{id}/tunnel/{port}");

  /** The header only spares the client its wait. */
  private static final Fault UNAVAILABLE = Fault.status(503).withRetryAfter(Duration.ZERO);

  private final Run run;
  private final List<FailurePoint> points = new ArrayList<>();
  private final Polls polls = new Polls();

  /** As {@link #requests}, but repeated polls count once. */
  private final Map<String, Integer> occurrences = new HashMap<>();

  private final Map<String, Integer> requests = new HashMap<>();
  private final Map<String, Integer> streams = new HashMap<>();
  private final Map<Operation, Integer> operations = new HashMap<>();

  private FailurePoints(Run run) {
    this.run = run;
  }

  public static List<FailurePoint> of(Run run) {
    if (run.lacksRequests()) {
      throw Refusal.conflict("cannot list the failure points: " + Run.DROPPED);
    }
    return new FailurePoints(run).list(index -> true);
  }

  /**
   * Lists those of the requests that a fault caused: each one after it if the run gave up some of
   * its work, and otherwise the retry, the deletes and whatever the clean run did not send.
   */
  static List<FailurePoint> causedBy(Fault fault, Run run, CleanRun clean) {
    int struck = run.placeOf(fault);
    if (struck < 0) {
      return List.of();
    }
    Map<String, Long> extra = run.countsByRoute();
    clean.requests().forEach((route, count) -> extra.merge(route, -count, Long::sum));
    boolean gaveUp = extra.values().stream().anyMatch(count -> count < 0);
    boolean[] caused = new boolean[run.requests().size()];
    for (int i = struck + 1; i < caused.length; i++) {
      Request each = run.requests().get(i);
      boolean isExtra = extra.merge(each.route(), -1L, Long::sum) >= 0;
      caused[i] = gaveUp || isExtra || each.handled().method().equals("DELETE");
    }
    return new FailurePoints(run).list(index -> caused[index]);
  }

  private List<FailurePoint> list(IntPredicate wanted) {
    for (int i = 0; i < run.requests().size(); i++) {
      int before = points.size();
      addPointsOf(run.requests().get(i));
      run.requests().get(i).handled().handling().operations().forEach(this::addPointOf);
      if (!wanted.test(i)) {
        points.subList(before, points.size()).clear();
      }
    }
    return points;
  }

  private void addPointsOf(Request request) {
    String route = request.route();
    HandledRequest handled = request.handled();
    Handling.StreamProgress stream = handled.handling().stream();
    UnaryOperator<Fault> skipping = skippingEarlier(request);
    countOne(requests, route);
    int earlierStreams = stream == null ? 0 : countOne(streams, route);
    boolean isRepeat = polls.isRepeat(request.line());
    boolean wasStruck = !handled.fault().isEmpty();
    polls.note(request.line(), wasStruck);
    if (isRepeat) {
      return;
    }
    String name = route + " #" + (countOne(occurrences, route) + 1) + ": ";
    // A request that another fault struck has already failed, and its retry is the point.
    if (wasStruck) {
      return;
    }
    String[] on = route.split(" ", 2);
    faultsOf(request).forEach((how, it) -> add(name + how, skipping.apply(it.on(on[0], on[1]))));
    if (stream != null) {
      faultsOf(stream)
          .forEach((how, it) -> add(name + how, it.on(on[0], on[1]).skip(earlierStreams)));
    }
  }

  /** Another run may poll more or less often. A stream is followed, not polled. */
  private UnaryOperator<Fault> skippingEarlier(Request request) {
    String route = request.route();
    int earlier = countMatchedBy(route, requests);
    if (earlier == 0 || !request.handled().isRead() || streams.containsKey(route)) {
      return fault -> fault.skip(earlier);
    }
    int earlierWaits = countMatchedBy(route, occurrences);
    return fault -> fault.skip(earlierWaits).countingPollsOnce();
  }

  private void addPointOf(Handling.BegunOperation begun) {
    int earlier = countOne(operations, begun.operation());
    if (!begun.wasStruck()) {
      add(
          Text.wireName(begun.operation()) + " #" + (earlier + 1) + ": failed",
          Fault.fail(begun.operation()).skip(earlier));
    }
  }

  private Map<String, Fault> faultsOf(Request request) {
    Map<String, Fault> faults = new LinkedHashMap<>();
    Handling handling = request.handled().handling();
    boolean isOfApi = request.route().contains(" /v1/");
    if (isOfApi || handling.isToPublicUrl()) {
      faults.put("refused with 503", UNAVAILABLE);
    } else if (request.route().endsWith(" /readyz")) {
      faults.put("not ready", Fault.notReady());
    }
    if (endsWithoutTheClient(request)) {
      faults.put("reply lost", Fault.loseReply());
      if (isOfApi || handling.isToPublicUrl()) {
        faults.put("502 after the work", Fault.status(502).afterWork());
      }
    } else {
      faults.put("connection reset", Fault.resetConnection());
    }
    if (handling.sandboxStatus() == Status.RUNNING) {
      faults.put("sandbox vanished", Fault.vanish());
    }
    return faults;
  }

  private static Map<String, Fault> faultsOf(Handling.StreamProgress stream) {
    Map<String, Fault> faults = new LinkedHashMap<>();
    if (stream.frames() > 0) {
      faults.put("stream cut", Fault.cutStreamAfter(0));
      if (stream.frames() > 1) {
        faults.put("stream cut midway", Fault.cutStreamAfter(1));
      }
      faults.put("stream failed", Fault.failStreamAfter(0));
    }
    return faults;
  }

  /**
   * Whether the work ends although the client hears nothing. If it does not, a fault that waits for
   * that end would itself hang the test.
   */
  private boolean endsWithoutTheClient(Request request) {
    HandledRequest handled = request.handled();
    Handling.StreamProgress stream = handled.handling().stream();
    if (stream == null) {
      // A guest's server may answer a read with a WebSocket or with endless events.
      return !UPGRADES.contains(request.route())
          && !(handled.handling().isToPublicUrl() && handled.isRead());
    }
    return stream.hasEnded()
        && run.world().settings().clockMode() != ClockMode.MANUAL
        && run.requests().stream()
            .map(Request::handled)
            .filter(it -> it.number() > handled.number() && it.number() <= stream.newestRequest())
            .noneMatch(it -> it.path().startsWith(request.line().resource()));
  }

  /** A parameter also matches a fixed segment, as <code>{window}</code> does {@code current}. */
  private static int countMatchedBy(String route, Map<String, Integer> counts) {
    PathPattern pattern = PathPattern.of("/" + route);
    return counts.entrySet().stream()
        .filter(each -> pattern.matches("/" + each.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  private void add(String name, Fault fault) {
    points.add(new FailurePoint(name, List.of(fault.times(1))));
  }

  /** Returns how many there were before. */
  private static <K> int countOne(Map<K, Integer> counts, K key) {
    return counts.merge(key, 1, Integer::sum) - 1;
  }
}
