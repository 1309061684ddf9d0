package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.pattern.sed.Address.Position;
import org.jspecify.annotations.Nullable;

/** The addresses of one command. For a range, it remembers whether the input is inside it. */
final class Selector {
  private final @Nullable Address first;
  private final @Nullable Address last;
  private final boolean negated;
  private boolean inRange;
  private boolean hasRun;
  private long lastLine;

  Selector(@Nullable Address first, @Nullable Address last, boolean negated) {
    this.first = first;
    this.last = last;
    this.negated = negated;
    reset();
  }

  int addressCount() {
    return (first == null ? 0 : 1) + (last == null ? 0 : 1);
  }

  /** Prepares for the first line of a file. */
  void reset() {
    inRange = last != null && first instanceof Address.Line line && line.number() == 0;
    hasRun = inRange;
  }

  /** Whether a range is open, with more of its lines to come. */
  boolean isInRange() {
    return inRange;
  }

  boolean selects(Position position) {
    return matches(position) != negated;
  }

  private boolean matches(Position position) {
    if (first == null || last == null) {
      return first == null || first.matches(position);
    }
    return inRange ? goesOn(last, position) : opens(first, last, position);
  }

  private boolean opens(Address start, Address end, Position position) {
    long line = position.lineNumber();
    // A range opens late if its first line went by while the command was being skipped.
    boolean late = start instanceof Address.Line opening && !hasRun && line > opening.number();
    if (!late && !start.matches(position)) {
      return false;
    }
    hasRun = true;
    inRange = true;
    if (end instanceof Address.Relative relative) {
      lastLine = relative.lastLine(line);
    }
    return end instanceof Address.Matching || goesOn(end, position) || !late;
  }

  private boolean goesOn(Address end, Position position) {
    long line = position.lineNumber();
    if (end instanceof Address.Line closing) {
      inRange = line < closing.number();
      return line <= closing.number();
    }
    inRange = end instanceof Address.Relative ? line < lastLine : !end.matches(position);
    return true;
  }
}
