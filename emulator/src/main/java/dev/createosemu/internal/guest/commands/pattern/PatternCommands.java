package dev.createosemu.internal.guest.commands.pattern;

import dev.createosemu.internal.guest.commands.CommandSet;
import dev.createosemu.internal.guest.commands.pattern.awk.Awk;
import dev.createosemu.internal.guest.commands.pattern.grep.Grep;
import dev.createosemu.internal.guest.commands.pattern.rg.Ripgrep;
import dev.createosemu.internal.guest.commands.pattern.sed.Sed;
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
    return List.of("awk", "egrep", "fgrep", "grep", "mawk", "rg", "sed");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "awk", "mawk" -> new Awk();
      case "egrep", "fgrep", "grep" -> new Grep();
      case "rg" -> new Ripgrep();
      case "sed" -> new Sed();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
