package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.os.Output;

/** Writes lines. A last line that had no terminator gets one only if more output follows it. */
final class LineWriter {
  private final Output out;
  private final char terminator;
  private boolean owesTerminator;

  LineWriter(Output out, char terminator) {
    this.out = out;
    this.terminator = terminator;
  }

  void line(String text, boolean terminated) {
    raw(text);
    if (terminated) {
      out.write(terminator);
    }
    owesTerminator = !terminated;
  }

  void raw(String text) {
    settled().print(text);
  }

  /** Returns the stream, with any terminator that was owed written to it. */
  Output settled() {
    if (owesTerminator) {
      owesTerminator = false;
      out.write(terminator);
    }
    return out;
  }

  void flush() {
    out.flush();
  }
}
