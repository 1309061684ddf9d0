package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;

/** ripgrep's default colors, or none. */
record Colors(boolean isOn) {
  private static final String RESET = "\033[0m";

  static Colors of(Invocation call) {

    String when = call.args().value("color", call.args().has("vimgrep") ? "never" : "auto");
    return new Colors(
        switch (when) {
          case "never" -> false;
          case "always", "ansi" -> true;
          case "auto" ->
              call.canShowColors() && !call.process().environment().containsKey("NO_COLOR");
          default ->
              throw new CommandFailure(
                  "error parsing flag --color: choice '" + when + "' is unrecognized");
        });
  }

  String path(String path) {
    return paint("\033[35m", path);
  }

  String lineNumber(long number) {
    return paint("\033[32m", Long.toString(number));
  }

  String position(long number) {
    return paint("", Long.toString(number));
  }

  String match(String text) {
    return text.isEmpty() ? "" : paint("\033[1m\033[31m", text);
  }

  private String paint(String color, String text) {
    return isOn ? RESET + color + text + RESET : text;
  }
}
