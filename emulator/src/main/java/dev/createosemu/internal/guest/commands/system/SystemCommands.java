package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class SystemCommands implements CommandSet {
  @Override
  public String title() {
    return "Processes and the system";
  }

  @Override
  public List<String> names() {
    return List.of("sleep");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "sleep" -> new Sleep();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
