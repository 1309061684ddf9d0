package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.commands.text.sort.Sort;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package, and {@code sort}. */
public final class ComparingCommands implements CommandSet {
  @Override
  public String title() {
    return "Comparing and sorting";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "cmp" -> new Cmp();
      case "diff" -> new Diff();
      case "sort" -> new Sort();
      default -> null;
    };
  }
}
