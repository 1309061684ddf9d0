package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.exec.ExecRequest;
import org.jspecify.annotations.Nullable;

/**
 * What to start as a managed process.
 *
 * @param terminal null for a process on pipes
 */
public record ProcessSpec(ExecRequest command, String directory, @Nullable Size terminal) {
  /** Whether it is a shell that takes its commands from its terminal. */
  boolean isInteractiveShell() {
    return terminal != null
        && Paths.name(command.command()).matches("(a|ba|da)?sh")
        && command.args().stream().allMatch(arg -> arg.matches("-[il]+|--(login|norc|noprofile)"));
  }

  /** A terminal's size in characters. */
  public record Size(int rows, int columns) {
    public Size orDefault() {
      return new Size(rows == 0 ? 24 : rows, columns == 0 ? 80 : columns);
    }
  }
}
