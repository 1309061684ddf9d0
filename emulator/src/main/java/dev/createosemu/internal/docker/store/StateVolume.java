package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.BackendException;

/** The named volume that is the store of a state which outlasts the process. */
public record StateVolume(Engine engine, String stateId) {
  public String name() {
    return "createos-state-" + stateId;
  }

  /** The engine would make a missing one, which would pass for a state with no files. */
  public void open(boolean isNew) {
    if (isNew) {
      engine.requireAnswer();
    } else if (!exists()) {
      throw new BackendException(
          "the engine has no volume "
              + name()
              + ", which holds the state's files; use the engine that has it, or remove the state"
              + " with --remove-state");
    }
  }

  public void remove() {
    if (exists()) {
      engine.run("volume", "rm", name());
    }
  }

  private boolean exists() {
    engine.requireAnswer();
    return engine.attempt("volume", "inspect", name()).succeeded();
  }
}
