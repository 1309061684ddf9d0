package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.Limit;
import dev.createosemu.internal.platform.account.Account;
import java.time.Duration;
import java.time.Instant;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One account's sandboxes, of every status. */
public final class Fleet {
  static final Comparator<Sandbox> BY_AGE =
      Comparator.comparing(sandbox -> sandbox.milestones().createdAt());

  private final Account owner;
  private final List<Sandbox> oldestFirst = new ArrayList<>();
  private final Set<String> liveNames = new HashSet<>();

  private final Summaries summaries;

  /** How many in the list wait to be removed, which is quicker for many at once. */
  private int forgotten;

  Fleet(Account owner, Summaries summaries) {
    this.owner = owner;
    this.summaries = summaries;
  }

  /** Returns what metrics count: the sandboxes, newest first, and then those that were dropped. */
  public Stream<SandboxUsage> lives() {
    return Stream.concat(
        newestFirst().stream().map(SandboxUsage::of),
        summaries.of(owner).stream().map(SandboxUsage::of));
  }

  /** Counts the dropped sandboxes whose lives reach into a span of time. */
  public long droppedBetween(Instant from, Instant to) {
    return summaries.of(owner).stream()
        .filter(life -> life.createdAt().isBefore(to) && !life.lastChangeAt().isBefore(from))
        .mapToLong(Summary::count)
        .sum();
  }

  /** Counts the ended sandboxes that are no longer listed. */
  public long dropped() {
    return summaries.of(owner).stream().mapToLong(Summary::count).sum();
  }

  /** Returns a view, in which the later made of two with one time comes first. */
  public List<Sandbox> newestFirst() {
    removeForgotten();
    return new AbstractList<>() {
      @Override
      public Sandbox get(int index) {
        return oldestFirst.get(size() - 1 - index);
      }

      @Override
      public int size() {
        return oldestFirst.size();
      }
    };
  }

  public boolean holdsName(String name) {
    return liveNames.contains(name);
  }

  void add(Sandbox sandbox) {
    oldestFirst.add(sandbox);
    liveNames.add(sandbox.origin().name());
  }

  /** Takes sandboxes of any age. */
  void addAll(List<Sandbox> sandboxes) {
    oldestFirst.addAll(sandboxes);
    sandboxes.stream()
        .filter(each -> !each.status().isFinal())
        .forEach(each -> liveNames.add(each.origin().name()));
    oldestFirst.sort(BY_AGE);
  }

  void noteForgotten() {
    if (++forgotten > oldestFirst.size() / 16) {
      removeForgotten();
    }
  }

  void retire(Sandbox sandbox) {
    liveNames.remove(sandbox.origin().name());
  }

  void requireRoomToCreate(Instant now) {
    requireRoom(liveNames.size(), "creating", now);
  }

  /** The sandbox to be resumed is itself live, and is left out of the count. */
  void requireRoomToResume(Instant now) {
    requireRoom(liveNames.size() - 1, "resuming", now);
  }

  private void requireRoom(int live, String action, Instant now) {
    owner.requireCredit();
    owner.requireBelow(
        Limit.SANDBOX_CONCURRENT,
        live,
        "sandbox concurrent",
        "Destroy or pause one before " + action + " another.");
    if (owner.isCapped(Limit.SANDBOX_PER_DAY)) {
      owner.requireBelow(
          Limit.SANDBOX_PER_DAY,
          countSince(now.minus(Duration.ofDays(1))),
          "sandbox per-day",
          "Try again in 24h or contact an operator.");
    }
  }

  private long countSince(Instant start) {
    return newestFirst().stream()
            .takeWhile(each -> !each.milestones().createdAt().isBefore(start))
            .count()
        + summaries.of(owner).stream()
            .filter(each -> !each.createdAt().isBefore(start))
            .mapToLong(Summary::count)
            .sum();
  }

  private void removeForgotten() {
    if (forgotten > 0) {
      oldestFirst.removeIf(sandbox -> sandbox.forgotten);
      forgotten = 0;
    }
  }
}
