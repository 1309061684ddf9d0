package dev.createosemu.internal.simulated.shell.edit;

import java.util.function.IntPredicate;

/** The bytes of a line that is being edited, and the cursor among them. */
final class Line {
  private final StringBuilder bytes;
  private int cursor;

  Line(String text) {
    bytes = new StringBuilder(text);
    cursor = text.length();
  }

  String text() {
    return bytes.toString();
  }

  int length() {
    return bytes.length();
  }

  int cursor() {
    return cursor;
  }

  void moveTo(int index) {
    cursor = index;
  }

  void insert(String text) {
    bytes.insert(cursor, text);
    cursor += text.length();
  }

  /** Removes and returns what lies between the cursor and an index on either side of it. */
  String removeTo(int index) {
    int end = Math.max(cursor, index);
    cursor = Math.min(cursor, index);
    String removed = bytes.substring(cursor, end);
    bytes.delete(cursor, end);
    return removed;
  }

  int previousCharacter() {
    return cursor == 0 ? 0 : Glyphs.before(bytes, cursor);
  }

  int nextCharacter() {
    return cursor == length() ? cursor : Glyphs.after(bytes, cursor);
  }

  int startOfWord() {
    return startOfRun(Character::isLetterOrDigit);
  }

  /** As {@link #startOfWord}, where only blanks part words. */
  int startOfArgument() {
    return startOfRun(each -> each != ' ' && each != '\t');
  }

  int endOfWord() {
    IntPredicate inWord = Character::isLetterOrDigit;
    return skipForward(skipForward(cursor, inWord.negate()), inWord);
  }

  private int startOfRun(IntPredicate inRun) {
    return skipBack(skipBack(cursor, inRun.negate()), inRun);
  }

  private int skipBack(int from, IntPredicate skipped) {
    int index = from;
    while (index > 0 && skipped.test(Glyphs.codePointAt(bytes, Glyphs.before(bytes, index)))) {
      index = Glyphs.before(bytes, index);
    }
    return index;
  }

  private int skipForward(int from, IntPredicate skipped) {
    int index = from;
    while (index < length() && skipped.test(Glyphs.codePointAt(bytes, index))) {
      index = Glyphs.after(bytes, index);
    }
    return index;
  }
}
