package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.sandbox.Origin;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a run has left behind that will not go by itself. */
final class Leftovers {
  private static final int MOST_NAMED = 5;

  private final Map<String, List<Leftover>> leftByKind = new TreeMap<>();
  private final Set<String> endedLikenesses = new TreeSet<>();
  private final Set<String> liveLikenesses = new HashSet<>();

  private record Leftover(String description, String likeness) {}

  Leftovers(Run run) {
    String creates =
        run.requests().stream()
            .filter(each -> each.route().equals("POST /v1/sandboxes"))
            .map(each -> each.handled().shown().body().text())
            .collect(Collectors.joining());
    Platform platform = run.world().platform();
    run.world()
        .clock()
        .run(
            () -> {
              platform.sandboxes().all().forEach(each -> add(each, likenessOf(each, creates)));
              platform.accounts().all().forEach(each -> addResources(platform, each.account()));
            });
  }

  Map<String, Long> countsLeft() {
    Map<String, Long> counts = new TreeMap<>();
    leftByKind.forEach((kind, left) -> counts.put(kind, (long) left.size()));
    return counts;
  }

  List<String> likenessesRemoved() {
    return endedLikenesses.stream().filter(each -> !liveLikenesses.contains(each)).toList();
  }

  /**
   * Returns a sentence for each kind of which something is left that the clean run did not leave.
   */
  List<String> beyond(CleanRun clean) {
    List<String> leaks = new ArrayList<>();
    leftByKind.forEach(
        (kind, left) -> {
          long allowed = clean.left().getOrDefault(kind, 0L);
          List<Leftover> temporary =
              left.stream().filter(each -> clean.removed().contains(each.likeness())).toList();
          if (left.size() > allowed) {
            leaks.add(
                "%s left, where the clean run left %s: %s"
                    .formatted(counted(left, kind), allowed == 0 ? "none" : allowed, named(left)));
          } else if (!temporary.isEmpty()) {
            leaks.add(
                "%s left that the clean run destroyed: %s"
                    .formatted(counted(temporary, kind), named(temporary)));
          }
        });
    return leaks;
  }

  /**
   * Returns what a sandbox has in common with its twin in another run. With it, a helper that is
   * left behind does not pass for the sandbox that the clean run meant to leave.
   */
  static String likenessOf(Sandbox sandbox, String bodiesOfCreates) {
    Origin origin = sandbox.origin();
    return Integer.toHexString(
        Objects.hash(
            bodiesOfCreates.contains('"' + origin.name() + '"') ? origin.name() : "",
            origin.shape().id(),
            origin.rootfs(),
            origin.forkedFrom() == null,
            origin.snapshotId() == null,
            sandbox.labels()));
  }

  private void add(Sandbox sandbox, String likeness) {
    if (sandbox.isArranged()) {
      return;
    }
    (sandbox.status().isEnded() ? endedLikenesses : liveLikenesses).add(likeness);
    if (!sandbox.status().isEnded() && sandbox.origin().lifetime() == null) {
      add("sandbox", new Leftover(sandbox.id() + " (" + sandbox.status() + ")", likeness));
    }
  }

  private void addResources(Platform platform, Account owner) {
    addAll("network", platform.networks().list(owner));
    addAll("disk", platform.disks().list(owner));
    addAll("template", platform.templates().list(owner));
    addAll("snapshot", platform.snapshots().list(owner));
  }

  private void addAll(String kind, List<? extends Registry.Entry> entries) {
    entries.forEach(each -> add(kind, new Leftover(each.id(), "")));
  }

  private void add(String kind, Leftover leftover) {
    leftByKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(leftover);
  }

  private static String counted(List<Leftover> left, String kind) {
    String plural = kind + (kind.endsWith("x") ? "es" : "s");
    return left.size() == 1 ? "1 " + kind + " is" : left.size() + " " + plural + " are";
  }

  private static String named(List<Leftover> left) {
    return left.stream()
        .limit(MOST_NAMED)
        .map(Leftover::description)
        .collect(Collectors.joining(", ", "", left.size() > MOST_NAMED ? " and more" : ""));
  }
}
