package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import org.jspecify.annotations.Nullable;

/** Tilde expansion. */
final class Tildes {
  private Tildes() {}

  /**
   * Expands literal text, in which a tilde may stand at one place and, in an assignment, after each
   * colon.
   *
   * @param first that place, or -1
   */
  static void expand(
      ShellState state, String text, int first, boolean afterColons, boolean endsWord, Target out) {
    int copied = 0;
    for (int tilde = text.indexOf('~'); tilde >= 0; tilde = text.indexOf('~', tilde + 1)) {
      if (tilde == first || (afterColons && text.startsWith(":", tilde - 1))) {
        int end = tilde;
        while (end < text.length() && text.charAt(end) != '/' && text.charAt(end) != ':') {
          end++;
        }
        boolean complete = end < text.length() || endsWord;
        String directory = complete ? directory(state, text.substring(tilde + 1, end)) : null;
        if (directory != null) {
          out.literal(text.substring(copied, tilde));
          out.quoted(directory);
          copied = end;
        }
      }
    }
    out.literal(text.substring(copied));
  }

  private static @Nullable String directory(ShellState state, String name) {
    boolean extended = state.has(Trait.EXTENDED_PARAMETERS);
    if (extended && (name.equals("+") || name.equals("-"))) {
      return state.variables().text(name.equals("+") ? "PWD" : "OLDPWD");
    }
    String home = state.variables().text("HOME");
    if (name.isEmpty() && (home != null || !extended)) {
      return home;
    }
    var users = state.process().files().users();
    return (name.isEmpty() ? users.user(state.process().identity().uid()) : users.user(name))
        .map(Users.User::home)
        .orElse(null);
  }
}
