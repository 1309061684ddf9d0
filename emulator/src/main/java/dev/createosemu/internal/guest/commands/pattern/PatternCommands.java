package dev.createosemu.internal.guest.commands.pattern;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class PatternCommands implements CommandSet {
  @Override
  public String title() {
    return "Patterns and small languages";
  }

  @Override
  public List<String> names() {
    return List.of();
  }

  @Override
  public Program create(String name) {
    throw new IllegalArgumentException(name);
  }
}
