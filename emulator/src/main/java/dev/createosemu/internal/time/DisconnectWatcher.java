package dev.createosemu.internal.time;

/** Tells a waiting request when its client has gone away. */
@FunctionalInterface
public interface DisconnectWatcher {
  DisconnectWatcher NONE = onGone -> () -> {};

  /** Starts to watch, and returns what stops it. The listener may be called on any thread. */
  Runnable watch(Runnable onGone);
}
