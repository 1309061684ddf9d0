package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.Ground;

/** Copies running sandboxes into hidden, frozen ones, which are in no list and never run. */
public record Captures(Ground ground, Lifecycle lifecycle) {
  /** Returns a copy that is still empty, and locks the source until {@link #unlock}. */
  public Sandbox begin(Sandbox source) {
    var frozen = new Sandbox(source.id(), source.origin(), Status.PAUSED, ground.scheduler(), 0);
    frozen.diskMib = source.diskMib;
    source.capturing = true;
    return frozen;
  }

  public void fill(Sandbox frozen, Sandbox source, boolean withMemory) {
    frozen.diskMib = source.diskMib;
    lifecycle.copyMachine(source, frozen, withMemory);
  }

  public void unlock(Sandbox source) {
    source.capturing = false;
  }

  public void discard(Sandbox frozen) {
    frozen.status = Status.DESTROYING;
    lifecycle.scrap(frozen, Status.DESTROYED);
  }
}
