package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;

/** Reads options that give the width of a line or of a column. */
public final class Widths {
  private Widths() {}

  /** Returns a width of at least 1, and small enough to hold. */
  public static int of(Invocation call, String option, int otherwise, String meaning) {
    String text = call.args().value(option, Integer.toString(otherwise));
    if (!text.matches("0*[1-9]\\d{0,8}")) {
      throw new CommandFailure("invalid " + meaning + ": '" + text + "'");
    }
    int width = Integer.parseInt(text);
    call.process().checkSize(width);
    return width;
  }
}
