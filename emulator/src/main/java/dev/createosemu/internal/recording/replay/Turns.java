package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.time.Pending;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the calls that have come before their turn. A caller's threads race, so the call that was
 * recorded first may still be on its way.
 */
final class Turns {
  private final List<Held> held = new ArrayList<>();

  /** Thrown by a call that is early. It has changed nothing, and is made again. */
  static final class NotYetException extends RuntimeException {
    NotYetException() {
      super(null, null, false, false);
    }
  }

  /**
   * One call.
   *
   * @param lane calls with the same one keep their order; null for a call whose caller waits
   * @param wasConfirmed whether its caller has been told that it is done, and may count on that
   */
  private record Held(@Nullable Object lane, boolean wasConfirmed, BooleanSupplier attempt) {}

  /** Makes a call whose caller waits for its result, now or when its turn has come. */
  <T> Pending<T> ask(Supplier<T> call) {
    var result = new Pending<T>();
    add(
        new Held(
            null,
            false,
            () -> {
              Supplier<T> outcome;
              try {
                T value = call.get();
                outcome = () -> value;
              } catch (NotYetException early) {
                return false;
              } catch (RuntimeException failure) {
                outcome =
                    () -> {
                      throw failure;
                    };
              }
              result.settle(outcome);
              return true;
            }));
    return result;
  }

  /** Makes a call that has no result, now or when its turn has come. */
  void tell(Object lane, boolean wasConfirmed, Runnable call) {
    add(
        new Held(
            lane,
            wasConfirmed,
            () -> {
              try {
                call.run();
                return true;
              } catch (NotYetException early) {
                return false;
              }
            }));
  }

  boolean isEmpty() {
    return held.isEmpty();
  }

  /** Makes the oldest call that can now be made, and returns whether there was one. */
  boolean retry() {
    for (Held each : List.copyOf(held)) {
      int place = held.indexOf(each);
      if (place >= 0 && mayPass(each, held.subList(0, place))) {
        held.remove(place);
        if (each.attempt.getAsBoolean()) {
          return true;
        }
        held.add(Math.min(place, held.size()), each);
      }
    }
    return false;
  }

  private void add(Held call) {
    if (!mayPass(call, held) || !call.attempt.getAsBoolean()) {
      held.add(call);
    }
  }

  private static boolean mayPass(Held call, List<Held> earlier) {
    return earlier.stream()
        .noneMatch(it -> call.lane == null ? it.wasConfirmed : call.lane.equals(it.lane));
  }
}
