package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.commands.text.sort.Sort;
import dev.createosemu.internal.simulated.os.Program;
import java.util.List;

/** The commands of this package, and {@code sort}. */
public final class ComparingCommands implements CommandSet {
  @Override
  public String title() {
    return "Comparing and sorting";
  }

  @Override
  public List<String> names() {
    return List.of("cmp", "diff", "sort");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "cmp" -> new Cmp();
      case "diff" -> new Diff();
      case "sort" -> new Sort();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
