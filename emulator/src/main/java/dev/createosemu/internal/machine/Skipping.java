package dev.createosemu.internal.machine;

import java.util.List;

/** Which failures of a template's build are the emulator's doing, and so do not fail it. */
public interface Skipping {
  /** For a back end in which every step really runs. */
  Skipping NONE = new Skipping() {};

  default void beginStep(String script, String directory) {}

  /** Returns whether the step that ended with this code is skipped from there on. */
  default boolean skipsRest(int exitCode) {
    return false;
  }

  /** Returns whether a step is skipped because its {@code USER} has yet to be made. */
  default boolean skipsStepAs(String account, String script, String directory) {
    return false;
  }

  /** Whether a strict build met something that it would otherwise have skipped. */
  default boolean refusedAny() {
    return false;
  }

  /** Returns a sentence for each thing that a failed strict step may need, beyond its gaps. */
  default List<String> remedies() {
    return List.of();
  }
}
