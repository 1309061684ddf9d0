package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.control.explore.Run.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds work that one sandbox was given more often than in the clean run. To do it again in a new
 * sandbox is to recover, and a second resource is a leak unless it is removed.
 */
final class Duplicates {
  private static final String RECHARGE = "POST /v1/sandboxes/{id}/bandwidth/recharge";
  private static final Set<String> COMMANDS =
      Set.of(
          "POST /v1/sandboxes/{id}/exec",
          "POST /v1/sandboxes/{id}/processes",
          "POST /v1/sandboxes/{id}/processes/{process_id}/input",
          "POST /v1/sandboxes/{id}/computer/keyboard/type");

  /** A retry that works its amount out anew is paid for all the same. */
  private static final Work ANY_RECHARGE = new Work(RECHARGE, "any");

  private Duplicates() {}

  /** The same work: a route, and a digest of the masked body. */
  private record Work(String route, String digest) {
    String key() {
      return route + " " + digest;
    }
  }

  /** Returns how often each piece of work was done, for those routes that repeated any. */
  static Map<String, Long> repeatsIn(Run run) {
    Map<Work, List<Request>> done = mostDoneIn(run);
    List<String> repeating =
        done.entrySet().stream()
            .filter(each -> each.getValue().size() > 1)
            .map(each -> each.getKey().route())
            .toList();
    Map<String, Long> repeats = new TreeMap<>();
    done.forEach(
        (work, requests) -> {
          if (repeating.contains(work.route())) {
            repeats.put(work.key(), (long) requests.size());
          }
        });
    return repeats;
  }

  /** Returns a sentence for each piece of work. */
  static List<String> beyond(CleanRun clean, Run run, boolean withCommands) {
    List<String> duplicates = new ArrayList<>();
    mostDoneIn(run)
        .forEach(
            (work, requests) -> {
              long allowed = allowedBy(clean, work);
              if (requests.size() > allowed && (withCommands || work.route().equals(RECHARGE))) {
                duplicates.add(
                    "%s was carried out %s times on one sandbox, and %s in the clean run (requests %s)"
                        .formatted(
                            work.route(),
                            requests.size(),
                            allowed == 1 ? "at most once" : allowed + " times",
                            String.join(
                                ", ",
                                requests.stream()
                                    .map(it -> "#" + it.handled().number())
                                    .toList())));
              }
            });
    return duplicates.stream().distinct().sorted().toList();
  }

  /** A body with an id in it differs from run to run, and gets the most that its route had. */
  private static long allowedBy(CleanRun clean, Work work) {
    Long same = clean.repeats().get(work.key());
    return same != null
        ? same
        : clean.repeats().entrySet().stream()
            .filter(each -> each.getKey().startsWith(work.route() + " "))
            .mapToLong(Map.Entry::getValue)
            .max()
            .orElse(1);
  }

  /** Returns, for each piece of work, its requests to the sandbox that did it most often. */
  private static Map<Work, List<Request>> mostDoneIn(Run run) {
    Map<Work, Map<String, List<Request>>> byPath = new HashMap<>();
    for (Request each : run.requests()) {
      if (each.handled().handling().wasAccepted()
          && (each.route().equals(RECHARGE) || COMMANDS.contains(each.route()))) {
        String body = each.handled().shown().body().text();
        var work = new Work(each.route(), Integer.toHexString(body.hashCode()));
        for (Work as :
            each.route().equals(RECHARGE) ? List.of(work, ANY_RECHARGE) : List.of(work)) {
          byPath
              .computeIfAbsent(as, unused -> new HashMap<>())
              .computeIfAbsent(each.handled().path(), unused -> new ArrayList<>())
              .add(each);
        }
      }
    }
    Map<Work, List<Request>> most = new HashMap<>();
    byPath.forEach(
        (work, paths) ->
            most.put(work, Collections.max(paths.values(), Comparator.comparingInt(List::size))));
    return most;
  }
}
