package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.context.WorldContext;
import java.util.Optional;

/** Copies running sandboxes into hidden, frozen ones, which are in no list and never run. */
public record Captures(WorldContext context, Sandboxes sandboxes, Lifecycle lifecycle) {
  /** Returns a copy that is still empty, and locks the source until {@link #unlock}. */
  public Sandbox begin(Sandbox source) {
    var frozen =
        new Sandbox(
            source.id(),
            source.owner(),
            source.origin(),
            Status.PAUSED,
            context.scheduler(),
            0,
            context);
    frozen.diskMib = source.diskMib;
    source.capturing = true;
    return frozen;
  }

  public void fill(Sandbox frozen, Sandbox source, boolean withMemory) {
    frozen.diskMib = source.diskMib;
    lifecycle.copyMachine(source, frozen, withMemory, /* runs= */ false);
  }

  /** Returns nothing if the source has been lost and forgotten. */
  public Optional<Sandbox> sourceOf(Sandbox frozen) {
    return Optional.ofNullable(sandboxes.find(frozen.id()));
  }

  public void unlock(Sandbox frozen) {
    sourceOf(frozen).ifPresent(source -> source.capturing = false);
  }

  public void discard(Sandbox frozen) {
    lifecycle.discardHidden(frozen);
  }
}
