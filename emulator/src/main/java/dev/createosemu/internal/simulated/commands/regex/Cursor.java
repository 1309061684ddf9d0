package dev.createosemu.internal.simulated.commands.regex;

/** A position in a pattern that is being read. */
final class Cursor {
  private final String text;
  private int position;

  Cursor(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return position == text.length();
  }

  boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  boolean take(String expected) {
    boolean seen = sees(expected);
    position += seen ? expected.length() : 0;
    return seen;
  }

  /** Returns the next character without taking it, or -1 at the end. */
  int peek() {
    return atEnd() ? -1 : text.codePointAt(position);
  }

  int next() {
    int codePoint = text.codePointAt(position);
    position += Character.charCount(codePoint);
    return codePoint;
  }

  /** Whether the text has this somewhere ahead. */
  boolean reaches(String closing) {
    return text.indexOf(closing, position) >= 0;
  }

  /** Returns the text up to something that it {@link #reaches}, without moving. */
  String upTo(String closing) {
    return text.substring(position, text.indexOf(closing, position));
  }

  /** As {@link #upTo}, and moves past the closing. */
  String takeThrough(String closing) {
    String inside = upTo(closing);
    position += inside.length() + closing.length();
    return inside;
  }
}
