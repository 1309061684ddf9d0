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

/** One account's sandboxes, of every status. */
public final class Fleet {
  static final Comparator<Sandbox> BY_AGE =
      Comparator.comparing(sandbox -> sandbox.milestones().createdAt());

  private final Account owner;
  private final List<Sandbox> oldestFirst = new ArrayList<>();
  private final Set<String> liveNames = new HashSet<>();

  /** Time only moves on, so the start of the last 24 hours only moves on too. */
  private int firstOfLastDay;

  Fleet(Account owner) {
    this.owner = owner;
  }

  /** Returns a view, in which the later made of two with one time comes first. */
  public List<Sandbox> newestFirst() {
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

  boolean holdsName(String name) {
    return liveNames.contains(name);
  }

  void add(Sandbox sandbox) {
    oldestFirst.add(sandbox);
    liveNames.add(sandbox.origin().name());
  }

  void addEnded(List<Sandbox> ended) {
    oldestFirst.addAll(ended);
    oldestFirst.sort(BY_AGE);
    firstOfLastDay = 0;
  }

  void forget(Sandbox sandbox) {
    oldestFirst.remove(sandbox);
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
    Instant dayAgo = now.minus(Duration.ofDays(1));
    while (firstOfLastDay < oldestFirst.size()
        && oldestFirst.get(firstOfLastDay).milestones().createdAt().isBefore(dayAgo)) {
      firstOfLastDay++;
    }
    owner.requireBelow(
        Limit.SANDBOX_PER_DAY,
        oldestFirst.size() - firstOfLastDay,
        "sandbox per-day",
        "Try again in 24h or contact an operator.");
  }
}
