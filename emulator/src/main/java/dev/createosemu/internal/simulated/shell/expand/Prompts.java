package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.SpecialVariables;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Escapes;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands {@code PS1} and its like. An escape that is not known here is shown as it is. */
public final class Prompts {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3}|.)");

  private Prompts() {}

  public static String expand(String prompt, ShellState state, Expander expander) {
    String decoded = prompt;
    if (state.has(Trait.EXTENDED_START_UP)) {
      decoded =
          ESCAPE
              .matcher(prompt)
              .replaceAll(
                  escape ->
                      Matcher.quoteReplacement(
                          Quoting.escape(meaning(escape.group(1), state), "$`\\")));
    }
    state.process().descend();
    try {
      return expander.template(decoded);
    } finally {
      state.process().ascend();
    }
  }

  /** Writes the home directory at the start of a path as a tilde. */
  public static String abbreviate(String path, ShellState state) {
    String home = state.variables().text("HOME", "");
    return home.length() > 1 && Paths.isWithin(path, home)
        ? "~" + path.substring(home.length())
        : path;
  }

  private static String meaning(String escape, ShellState state) {
    GuestProcess process = state.process();
    return switch (escape) {
      case "u" -> process.files().users().userName(process.identity().uid());
      case "h" -> process.kernel().hostname().split("\\.", -1)[0];
      case "H" -> process.kernel().hostname();
      case "w" -> abbreviate(state.directory(), state);
      case "W" -> Paths.name(abbreviate(state.directory(), state));
      case "$" -> process.identity().isRoot() ? "#" : "$";
      case "s" -> Paths.name(state.name());
      case "v" -> SpecialVariables.VERSION.substring(0, 3);
      case "t" -> process.kernel().now().toString().substring(11, 19);
      case "A" -> process.kernel().now().toString().substring(11, 16);
      case "[", "]" -> "";
      default -> new Escapes(Escapes.Style.FORMAT, Dialect.DASH, false).decode("\\" + escape);
    };
  }
}
