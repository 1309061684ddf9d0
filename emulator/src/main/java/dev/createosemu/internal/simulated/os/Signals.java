package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Signal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one process does about signals. A caught one waits here until the process takes it. */
public final class Signals {
  private final Set<Signal> ignored = EnumSet.noneOf(Signal.class);
  private final Set<Signal> caught = EnumSet.noneOf(Signal.class);
  private final Set<Signal> pending = EnumSet.noneOf(Signal.class);

  Signals() {}

  /** Ignores the signal, here and in children started from now on. */
  public void ignore(Signal signal) {
    restoreDefault(signal);
    if (canBeHandled(signal)) {
      ignored.add(signal);
    }
  }

  /** Queues the signal for {@link #takePending}. Children get its default action. */
  public void intercept(Signal signal) {
    restoreDefault(signal);
    if (canBeHandled(signal)) {
      caught.add(signal);
    }
  }

  public void restoreDefault(Signal signal) {
    ignored.remove(signal);
    caught.remove(signal);
    pending.remove(signal);
  }

  public boolean isIgnored(Signal signal) {
    return ignored.contains(signal);
  }

  public boolean hasPending() {
    return !pending.isEmpty();
  }

  public @Nullable Signal takePending() {
    if (pending.isEmpty()) {
      return null;
    }
    Signal first = pending.iterator().next();
    pending.remove(first);
    return first;
  }

  /** Takes the signal in, and returns false if its default action applies. */
  boolean handle(Signal signal) {
    if (caught.contains(signal)) {
      pending.add(signal);
      return true;
    }
    return ignored.contains(signal) || signal.isIgnoredByDefault();
  }

  List<Signal> ignored() {
    return List.copyOf(ignored);
  }

  void inherit(Signals parent) {
    ignored.addAll(parent.ignored);
  }

  void forgetHandlers() {
    caught.clear();
    pending.clear();
  }

  private static boolean canBeHandled(Signal signal) {
    return signal != Signal.KILL && signal != Signal.STOP;
  }
}
