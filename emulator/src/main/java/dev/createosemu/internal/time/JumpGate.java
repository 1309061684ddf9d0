package dev.createosemu.internal.time;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Says how far the {@code auto} clock may jump for a wait. All sandboxes share the clock, so a jump
 * for one is held while it would use up the time of another whose client is at work. It is used
 * under the world's lock.
 */
final class JumpGate {
  /** How often held jumps are reviewed. */
  static final long REVIEW_MICROS = 25_000;

  private final boolean clockJumps;
  private final LongSupplier realMicros;

  /** The sandboxes whose clients may be at work. */
  private final Set<ClientActivity> attended = new LinkedHashSet<>();

  /** Each wait whose jump is held, and who holds it. */
  private final Map<Wait, ClientActivity> held = new LinkedHashMap<>();

  private long stalledMicros;

  JumpGate(boolean clockJumps, LongSupplier realMicros) {
    this.clockJumps = clockJumps;
    this.realMicros = realMicros;
  }

  /** Returns the real time in which clients could have acted. */
  long realNow() {
    return realMicros.getAsLong() - stalledMicros;
  }

  /** Notes a time for which the JVM stood still, and so perhaps every client too. */
  void noteStall(long micros) {
    stalledMicros += micros;
  }

  void add(ClientActivity activity) {
    if (clockJumps && !activity.subject.hasEnded()) {
      attended.add(activity);
    }
  }

  void remove(ClientActivity activity) {
    attended.remove(activity);
  }

  /** Returns the latest time to jump to. If that is no later than the present, the wait is held. */
  long limitFor(Wait wait, long present) {
    ClientActivity own = wait.activity;
    if (own != null) {
      add(own);
    }
    long limit = Micros.NEVER;
    for (Iterator<ClientActivity> all = attended.iterator(); all.hasNext(); ) {
      ClientActivity each = all.next();
      if (each.isAtWork()) {
        limit = Math.min(limit, limitBy(each, wait));
        if (limit <= present) {
          held.put(wait, each);
          return limit;
        }
      } else if (!each.isWaitedOn()) {
        all.remove();
      }
    }
    if (own != null && own.pollsForInput()) {
      own.notePollingInVain();
    }
    return limit;
  }

  boolean holdsAny() {
    return !held.isEmpty();
  }

  /** Has those waits tested again that have no more reason to be held. */
  void releaseFreed(long present) {
    for (var all = held.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Wait, ClientActivity> hold = all.next();
      Wait wait = hold.getKey();
      ClientActivity holder = hold.getValue();
      if (wait.isOver() || !holder.isAtWork() || limitBy(holder, wait) > present) {
        all.remove();
        wait.changed();
      }
    }
  }

  /** Gives up on clients that are overdue, and has every held wait tested again. */
  void review() {
    attended.forEach(ClientActivity::review);
    for (Wait wait : held.keySet()) {
      wait.heldMicros += REVIEW_MICROS;
      wait.changed();
    }
    held.clear();
  }

  private static long limitBy(ClientActivity atWork, Wait wait) {
    if (atWork.subject.hasEnded()) {
      return Micros.NEVER;
    }
    if (wait.activity != null && wait.activity.pollsForInput()) {
      // Any client may be about to bring what the command is looking for.
      return 0;
    }
    return atWork.equals(wait.activity) ? Micros.NEVER : atWork.spareUntil();
  }
}
