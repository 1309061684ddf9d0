package dev.createosemu.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The result of work that may still be under way. It is completed inside the world, and what
 * depends on it runs there at once. Unlike a {@code CompletableFuture}, it neither wraps a failure
 * nor hides one that its listeners throw.
 */
public final class Pending<T> {
  private List<Runnable> listeners = new ArrayList<>(0);
  private volatile @Nullable Supplier<T> outcome;
  private boolean failed = true;

  /** Stands for the result of work that has none. */
  public enum Done {
    DONE
  }

  public static Pending<Done> done() {
    return of(() -> Done.DONE);
  }

  /** Does the work now, and keeps its result or its failure. */
  public static <T> Pending<T> of(Supplier<T> work) {
    var pending = new Pending<T>();
    pending.settle(work);
    return pending;
  }

  /** Completes it with what the code returns or throws. Only the first call counts. */
  public void settle(Supplier<T> result) {
    if (outcome != null) {
      return;
    }
    outcome =
        capture(
            () -> {
              T value = result.get();
              failed = false;
              return value;
            });
    List<Runnable> waiting = listeners;
    listeners = List.of();
    waiting.forEach(Runnable::run);
  }

  /** Runs code now, and returns what gives the same result or throws the same failure later. */
  public static <T> Supplier<T> capture(Supplier<T> work) {
    try {
      T value = work.get();
      return () -> value;
    } catch (RuntimeException | Error failure) {
      return () -> {
        throw failure;
      };
    }
  }

  public boolean isDone() {
    return outcome != null;
  }

  public boolean hasFailed() {
    return isDone() && failed;
  }

  /** Returns the result of work that is done, or throws its failure. */
  public T get() {
    return Objects.requireNonNull(outcome, "not done yet").get();
  }

  public void whenDone(Runnable listener) {
    if (isDone()) {
      listener.run();
    } else {
      listeners.add(listener);
    }
  }

  public <U> Pending<U> map(Function<T, U> change) {
    return handle(result -> change.apply(result.get()));
  }

  /** As {@link #map}, for code that deals with a failure too. It is given this, once done. */
  public <U> Pending<U> handle(Function<Pending<T>, U> change) {
    var changed = new Pending<U>();
    whenDone(() -> changed.settle(() -> change.apply(this)));
    return changed;
  }

  /** Goes on with more work, unless this fails. */
  public <U> Pending<U> then(Function<T, Pending<U>> next) {
    var whole = new Pending<U>();
    whenDone(
        () -> {
          Pending<U> rest = begin(() -> next.apply(get()));
          rest.whenDone(() -> whole.settle(rest::get));
        });
    return whole;
  }

  /** Begins work, and keeps a failure to begin it as its result. */
  public static <T> Pending<T> begin(Supplier<Pending<T>> work) {
    try {
      return work.get();
    } catch (RuntimeException failure) {
      return of(
          () -> {
            throw failure;
          });
    }
  }
}
