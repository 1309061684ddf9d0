package dev.createosemu.internal.simulated.commands.regex;

import org.jspecify.annotations.Nullable;

/** The matches of one pattern in one text. */
public final class Search {
  private final Engine engine;
  private final Subject subject;
  private int position;
  private int previousEnd = -1;

  Search(Engine engine, Subject subject) {
    this.engine = engine;
    this.subject = subject;
  }

  /**
   * Returns the match after the last one returned, or null. As in a global substitution, an empty
   * match directly after another match does not count.
   */
  public @Nullable Match next() {
    while (position <= subject.size()) {
      int[] bounds = engine.find(subject, position);
      if (bounds == null) {
        break;
      }
      int end = bounds[1];
      boolean empty = bounds[0] == end;
      position = empty ? subject.after(end) : end;
      if (!empty || end != previousEnd) {
        previousEnd = end;
        return subject.match(bounds);
      }
    }
    return null;
  }

  /** Returns the first match that starts at or after a byte. Anchors still see the whole text. */
  public @Nullable Match from(int offset) {
    position = subject.indexOfByte(offset);
    previousEnd = -1;
    return next();
  }
}
