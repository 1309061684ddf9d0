package dev.createosemu.internal.simulated.shell;

import dev.createosemu.internal.simulated.commands.CommandSet;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import java.util.List;

/** The shells, and the programs that are also their built-ins. */
public final class ShellCommands implements CommandSet {
  @Override
  public String title() {
    return "Shells";
  }

  @Override
  public List<String> names() {
    return List.of(
        "[", "ash", "bash", "dash", "echo", "false", "kill", "printf", "pwd", "sh", "test", "true");
  }

  @Override
  public Program create(String name) {
    return switch (name) {
      case "ash" -> new ShellProgram(Dialect.ASH);
      case "bash" -> new ShellProgram(Dialect.BASH);
      case "sh", "dash" -> new ShellProgram(Dialect.DASH);
      default -> new Utility(name);
    };
  }
}
