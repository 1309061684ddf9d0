package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** A family of commands. They are made by name, so that only those that run are ever loaded. */
public interface CommandSet {
  /** Returns the heading under which the docs list these commands. */
  String title();

  /** Returns a new instance of the command, or null if it is not one of these. */
  @Nullable Program create(String name);
}
