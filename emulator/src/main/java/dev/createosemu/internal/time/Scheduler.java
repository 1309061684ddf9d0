package dev.createosemu.internal.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Queue;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The present time and what is due. Events run in time order, and equal times in the order they
 * were scheduled. Only the thread that is inside the world may add to it.
 */
public final class Scheduler {
  private final TreeSet<Event> events =
      new TreeSet<>(
          Comparator.<Event>comparingLong(event -> event.due)
              .thenComparingLong(event -> event.sequence));
  private final Queue<Runnable> ready = new ArrayDeque<>();
  private final Queue<Slice> slices = new ArrayDeque<>();
  private final Runnable requireInside;
  private volatile long now;
  private long scheduled;
  private @Nullable Thread runner;

  Scheduler(long start, Runnable requireInside) {
    this.now = start;
    this.requireInside = requireInside;
  }

  /** The rest of a computation, and the thread whose request set it off. */
  private record Slice(Runnable rest, @Nullable Thread cause) {}

  public Instant now() {
    return Micros.toInstant(now);
  }

  public long nowMicros() {
    return now;
  }

  public Event after(Duration delay, Runnable action) {
    return at(now + Micros.of(delay), action);
  }

  /** Schedules an action for a time in microseconds; a past time means the present. */
  public Event at(long due, Runnable action) {
    return at(new Due(Math.max(due, now), scheduled++), action);
  }

  Event at(Due due, Runnable action) {
    requireInside.run();
    var event = new Event(due.micros(), due.order(), action);
    events.add(event);
    return event;
  }

  /** The time, without the events: their owners set them again. */
  public record Saved(long now, long scheduled) {}

  public Saved save() {
    return new Saved(now, scheduled);
  }

  void restore(Saved saved) {
    now = saved.now;
    scheduled = saved.scheduled;
  }

  /** Runs a task once the present one has ended, before time moves on. */
  public void soon(Runnable task) {
    requireInside.run();
    ready.add(task);
  }

  /**
   * Goes on with a long computation, once other requests and what has fallen due had their turn.
   */
  public void afterOthers(Runnable rest) {
    slices.add(new Slice(rest, runner));
  }

  boolean isComputing() {
    return !slices.isEmpty();
  }

  /** Makes the next slice ready; false if there is none, or none that this thread caused. */
  boolean readySlice(boolean onlyOwn) {
    for (var each = slices.iterator(); each.hasNext(); ) {
      Slice slice = each.next();
      if (!onlyOwn || Thread.currentThread().equals(slice.cause)) {
        each.remove();
        ready.add(slice.rest);
        return true;
      }
    }
    return false;
  }

  long nextDue() {
    return events.isEmpty() ? Micros.NEVER : events.first().due;
  }

  /** Runs the ready tasks and then the next event due by the limit; false if there is none. */
  boolean runNext(long limit) {
    runner = Thread.currentThread();
    for (Runnable task = ready.poll(); task != null; task = ready.poll()) {
      task.run();
    }
    if (nextDue() > limit) {
      if (limit > now) {
        now = limit;
      }
      return false;
    }
    Event event = events.first();
    events.remove(event);
    now = event.due;
    event.action.run();
    return true;
  }

  void dropEvents() {
    events.clear();
  }

  /** An action that waits for its time. */
  public final class Event {
    private final long due;
    private final long sequence;
    private final Runnable action;

    private Event(long due, long sequence, Runnable action) {
      this.due = due;
      this.sequence = sequence;
      this.action = action;
    }

    Due save() {
      return new Due(due, sequence);
    }

    /** Does nothing if the event has already run. */
    public void cancel() {
      events.remove(this);
    }
  }
}
