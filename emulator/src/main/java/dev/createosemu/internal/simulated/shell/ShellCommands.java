package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/** The shells, and the programs that are also their built-ins. */
public final class ShellCommands implements CommandSet {
  @Override
  public String title() {
    return "Shells";
  }

  @Override
  public @Nullable Program create(String name) {
    return switch (name) {
      case "ash" -> new ShellProgram(Dialect.ASH);
      case "bash" -> new ShellProgram(Dialect.BASH);
      case "sh", "dash" -> new ShellProgram(Dialect.DASH);
      case "[", "echo", "false", "kill", "printf", "pwd", "test", "true" -> new Utility(name);
      default -> null;
    };
  }
}
