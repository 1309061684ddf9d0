package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.simulated.os.Program;
import java.util.List;

/** A family of commands. They are made by name, so that only those that run are ever loaded. */
public interface CommandSet {
  /** Returns the heading under which the docs list these commands. */
  String title();

  List<String> names();

  /** Returns a new instance of one of the {@link #names}. */
  Program create(String name);

  /** Whether this use is emulated, for a program such as {@code python3} of which few are. */
  default boolean emulates(String name, List<String> commandLine) {
    return true;
  }
}
