package dev.createosemu.internal.simulated.commands.pattern;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.commands.file.find.Find;
import dev.createosemu.internal.simulated.commands.json.Jq;
import dev.createosemu.internal.simulated.commands.pattern.awk.Awk;
import dev.createosemu.internal.simulated.commands.pattern.grep.Grep;
import dev.createosemu.internal.simulated.commands.pattern.rg.Ripgrep;
import dev.createosemu.internal.simulated.commands.pattern.sed.Sed;
import dev.createosemu.internal.simulated.commands.text.xargs.Xargs;
import dev.createosemu.internal.simulated.os.Program;
import org.jspecify.annotations.Nullable;

/** The commands of this package. */
public final class PatternCommands implements CommandSet {
  @Override
  public String title() {
    return "Patterns and small languages";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "awk", "mawk" -> new Awk();
      case "egrep", "fgrep", "grep" -> new Grep();
      case "rg" -> new Ripgrep();
      case "sed" -> new Sed();
      case "find" -> new Find();
      case "jq" -> new Jq();
      case "xargs" -> new Xargs();
      default -> null;
    };
  }
}
