package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;

/** Colours the lines of a diff, or leaves them plain. */
record Palette(boolean colored) {
  static Palette of(Invocation call) {
    String when = call.args().value("color", "never");

    return new Palette(
        switch (when) {
          case "never" -> false;
          case "always" -> true;
          case "", "auto" -> call.canShowColors();
          default -> throw new CommandFailure("invalid color '" + when + "'");
        });
  }

  String heading(String line) {
    return paint("1", line);
  }

  String range(String line) {
    return paint("36", line);
  }

  String removed(String line) {
    return paint("31", line);
  }

  String added(String line) {
    return paint("32", line);
  }

  private String paint(String code, String line) {
    return colored ? "\033[" + code + "m" + line + "\033[0m" : line;
  }
}
