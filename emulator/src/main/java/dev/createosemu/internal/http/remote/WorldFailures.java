package dev.createosemu.internal.http.remote;

import java.util.function.Consumer;

/** Tells a test of the failure that a world's end gives, which {@code close()} cannot return. */
public final class WorldFailures {
  /** Inherited, since a test with a time limit runs on a thread of its own. */
  private static final ThreadLocal<Consumer<AssertionError>> LISTENER =
      new InheritableThreadLocal<>() {
        @Override
        protected Consumer<AssertionError> initialValue() {
          return unheard -> {};
        }
      };

  private WorldFailures() {}

  /** Hears of the worlds that this thread and its new threads close. Returns what ends that. */
  public static Runnable listen(Consumer<AssertionError> listener) {
    Consumer<AssertionError> outer = LISTENER.get();
    LISTENER.set(listener);
    return () -> LISTENER.set(outer);
  }

  static void tell(AssertionError failure) {
    LISTENER.get().accept(failure);
  }
}
