package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.context.WorldContext;

/** Copies running sandboxes into hidden, frozen ones, which are in no list and never run. */
public record Captures(WorldContext context, Lifecycle lifecycle) {
  /** Returns a copy that is still empty, and locks the source until {@link #unlock}. */
  public Sandbox begin(Sandbox source) {
    var frozen =
        new Sandbox(source.id(), source.origin(), Status.PAUSED, context.scheduler(), 0, context);
    frozen.diskMib = source.diskMib;
    source.capturing = true;
    return frozen;
  }

  public void fill(Sandbox frozen, Sandbox source, boolean withMemory) {
    frozen.diskMib = source.diskMib;
    lifecycle.copyMachine(source, frozen, withMemory, /* runs= */ false);
  }

  public void unlock(Sandbox source) {
    source.capturing = false;
  }

  public void discard(Sandbox frozen) {
    lifecycle.discardHidden(frozen);
  }
}
