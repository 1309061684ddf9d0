package dev.createosemu.internal.control.explore;

import dev.createosemu.Fault;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.fault.Polls;
import dev.createosemu.internal.control.journal.HandledRequest;
import dev.createosemu.internal.control.journal.RequestLog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * One run of a test, as its world saw it.
 *
 * @param requests those that fit a route, oldest first
 * @param lacksRequests whether the journal has dropped some of them
 * @param wasInspected whether the test has looked at the requests or the sandboxes
 */
public record Run(
    World world, List<Request> requests, boolean lacksRequests, boolean wasInspected) {
  static final String DROPPED =
      "the journal has dropped some of the run's requests; raise journal.requests or journal.bytes";

  /** A request and its route, such as <code>POST /v1/sandboxes/{id}/exec</code>. */
  record Request(String route, HandledRequest handled) {
    Polls.RequestLine line() {
      return new Polls.RequestLine(handled.method(), handled.path(), handled.query());
    }
  }

  /**
   * Reads a run from the journal.
   *
   * @param after how many requests only set the test up
   * @param routes gives the route of a method and a path
   */
  public static Run in(
      World world, long after, BiFunction<String, String, Optional<String>> routes) {
    RequestLog.Handled journal = world.journal().handledAfter(after);
    List<Request> requests =
        journal.requests().stream()
            .flatMap(
                each ->
                    (each.handling().isToPublicUrl()
                            ? Optional.of("/_ingress/**")
                            : routes.apply(each.method(), each.path()))
                        .map(path -> new Request(each.method() + " " + path, each)).stream())
            .toList();
    return new Run(world, requests, journal.lacksSome(), journal.wasInspected());
  }

  /** The journal still shows a fault that the test has removed. */
  boolean wasStruckBy(Fault fault) {
    String description = describe(fault);
    return placeOf(fault) >= 0
        || world.faults().states().stream()
            .anyMatch(each -> each.strikes() > 0 && each.description().equals(description));
  }

  /** Returns the index of the request that a fault struck, or whose operation it did, or -1. */
  int placeOf(Fault fault) {
    String description = describe(fault);
    long operations = 0;
    for (int i = 0; i < requests.size(); i++) {
      HandledRequest each = requests.get(i).handled();
      if (List.of(each.fault().split("; ", -1)).contains(description)) {
        return i;
      }
      for (var begun : each.handling().operations()) {
        if (fault.operation().equals(Optional.of(begun.operation()))
            && operations++ == fault.skips()
            && begun.wasStruck()) {
          return i;
        }
      }
    }
    return -1;
  }

  Map<String, Long> countsByRoute() {
    Map<String, Long> counts = new TreeMap<>();
    requests.forEach(each -> counts.merge(each.route(), 1L, Long::sum));
    return counts;
  }

  private static String describe(Fault fault) {
    return FaultDocument.describe(fault, "");
  }
}
