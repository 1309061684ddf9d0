package dev.createosemu.internal.simulated.shell.syntax;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The text of a script. It asks for a line only when the parser cannot go on without it. */
public final class Source {
  static final int END = -1;

  private final StringBuilder text;
  private final @Nullable Lines lines;
  private boolean exhausted;
  private int position;
  private int line;
  private int countedUpTo;

  /** Where a script comes from. */
  @FunctionalInterface
  public interface Lines {
    /** Returns a line with its newline, or null at the end. */
    @Nullable String next(boolean continuesCommand);
  }

  private Source(String text, @Nullable Lines lines, int firstLine) {
    this.text = new StringBuilder(text);
    this.lines = lines;
    this.line = firstLine;
  }

  public static Source of(String text, int firstLine) {
    return new Source(text, null, firstLine);
  }

  public static Source of(Lines lines) {
    return new Source("", lines, 1);
  }

  /** Whether all is read. It may block for a script that arrives by lines. */
  public boolean isAtEnd() {
    return peek() == END;
  }

  /** Drops what has arrived but is not yet parsed, as after an error at a prompt. */
  public void discardPending() {
    position = text.length();
    exhausted = false;
  }

  void startCommand() {
    if (lines != null) {
      line();
      text.delete(0, position);
      position = 0;
      countedUpTo = 0;
    }
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    while (position + ahead >= text.length()) {
      String more = lines == null || exhausted ? null : lines.next(!text.isEmpty());
      if (more == null) {
        exhausted = true;
        return END;
      }
      text.append(more);
    }
    return text.charAt(position + ahead);
  }

  /** Takes the character that {@link #peek} has shown. */
  char take() {
    return text.charAt(position++);
  }

  String takeWhile(IntPredicate wanted) {
    int start = position;
    while (peek() != END && wanted.test(peek())) {
      position++;
    }
    return since(start);
  }

  boolean at(String expected) {
    for (int i = 0; i < expected.length(); i++) {
      if (peek(i) != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  boolean atAnyOf(String characters) {
    return peek() != END && characters.indexOf(peek()) >= 0;
  }

  boolean skip(String expected) {
    boolean found = at(expected);
    position += found ? expected.length() : 0;
    return found;
  }

  int position() {
    return position;
  }

  void moveTo(int index) {
    position = index;
  }

  String since(int start) {
    return text.substring(start, position);
  }

  void replaceNext(int length, String replacement) {
    line();
    text.replace(position, position + length, replacement);
  }

  int line() {
    for (; countedUpTo < position; countedUpTo++) {
      line += text.charAt(countedUpTo) == '\n' ? 1 : 0;
    }
    for (; countedUpTo > position; countedUpTo--) {
      line -= text.charAt(countedUpTo - 1) == '\n' ? 1 : 0;
    }
    return line;
  }

  boolean isAtLineStart() {
    return position == 0 || text.charAt(position - 1) == '\n';
  }

  String currentLine() {
    int end = text.indexOf("\n", position);
    return text.substring(text.lastIndexOf("\n", position - 1) + 1, end < 0 ? text.length() : end);
  }
}
