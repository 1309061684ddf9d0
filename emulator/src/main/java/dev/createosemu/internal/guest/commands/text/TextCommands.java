package dev.createosemu.internal.guest.commands.text;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.os.Program;
import java.util.List;

/** The commands of this package. */
public final class TextCommands implements CommandSet {
  @Override
  public String title() {
    return "Text";
  }

  @Override
  public List<String> names() {
    return List.of("cat");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "cat" -> new Cat();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
