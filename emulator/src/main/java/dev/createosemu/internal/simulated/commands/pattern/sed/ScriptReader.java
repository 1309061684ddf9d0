package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the text of a script, and says where in it an error is. */
final class ScriptReader {
  static final int END = -1;

  private static final long LARGEST_NUMBER = Long.MAX_VALUE / 16;

  private final List<Piece> pieces;
  private final String text;
  private int position;

  /** The text of one {@code -e}, or of one {@code -f} with the name of its file. */
  record Piece(String text, @Nullable String file, boolean piped) {
    Piece(String text) {
      this(text, null, false);
    }
  }

  ScriptReader(List<Piece> pieces) {
    this.pieces = pieces;
    this.text = pieces.stream().map(Piece::text).collect(Collectors.joining("\n"));
  }

  /** GNU's sed asks its file whether these are the first two bytes, which a pipe cannot tell. */
  boolean asksForQuiet() {
    return text.startsWith("#n") && !pieces.get(0).piped;
  }

  int length() {
    return text.length();
  }

  int peek() {
    return position < text.length() ? text.charAt(position) : END;
  }

  int next() {
    return position < text.length() ? text.charAt(position++) : END;
  }

  boolean take(char expected) {
    boolean seen = peek() == expected;
    position += seen ? 1 : 0;
    return seen;
  }

  String takeWhile(IntPredicate test) {
    int start = position;
    position = Ascii.skip(text, position, test);
    return text.substring(start, position);
  }

  /** Skips spaces and tabs, and returns the character after them without taking it. */
  int skipBlanks() {
    takeWhile(Ascii::isBlank);
    return peek();
  }

  boolean atEndOfCommand() {
    return skipBlanks() == END || "\n;}#".indexOf(peek()) >= 0;
  }

  String restOfLine() {
    skipBlanks();
    return takeWhile(c -> c != '\n');
  }

  boolean seesDigit() {
    return Ascii.isDigit(peek());
  }

  /** Reads digits after any blanks. None at all mean 0. */
  long number() {
    skipBlanks();
    long number = 0;
    while (seesDigit()) {
      number = Math.min(LARGEST_NUMBER, number * 10 + next() - '0');
    }
    return number;
  }

  /** Reads through a delimiter, which a backslash can quote. In a regex, so can brackets. */
  String delimited(int delimiter, boolean isRegex, String what) {
    var part = new StringBuilder();
    for (int c = nextOnLine(what); c != delimiter; c = nextOnLine(what)) {
      if (c == '\\') {
        int quoted = peek() == '\n' ? next() : nextOnLine(what);
        boolean bare = quoted == '\n' || (quoted == delimiter && (isRegex || quoted != '&'));
        part.append(bare ? "" : "\\").append((char) quoted);
      } else if (c == '[' && isRegex) {
        int start = position - 1;
        skipBrackets(what);
        part.append(text, start, position);
      } else {
        part.append((char) c);
      }
    }
    return part.toString();
  }

  CommandFailure error(String message) {
    return new CommandFailure(place(true) + ": " + message);
  }

  /** For a fault that shows only once all the script has been read. */
  CommandFailure errorAtEnd(String message) {
    return new CommandFailure(place(false) + ": " + message);
  }

  private void skipBrackets(String what) {
    take('^');
    take(']');
    for (int c = nextOnLine(what); c != ']'; c = nextOnLine(what)) {
      if (c == '[' && ":.=".indexOf(peek()) >= 0) {
        int kind = next();
        int inner = nextOnLine(what);
        while (inner != kind || !take(']')) {
          inner = nextOnLine(what);
        }
      }
    }
  }

  private int nextOnLine(String what) {
    if (peek() == END || peek() == '\n') {
      throw error("unterminated " + what);
    }
    return next();
  }

  private String place(boolean withColumn) {
    int offset = position;
    int expressions = 0;
    int index = 0;
    while (offset > pieces.get(index).text.length()) {
      expressions += pieces.get(index).file == null ? 1 : 0;
      offset -= pieces.get(index++).text.length() + 1;
    }
    Piece piece = pieces.get(index);
    if (piece.file == null) {
      return "-e expression #" + (expressions + 1) + ", char " + (withColumn ? offset : 0);
    }
    long line = piece.text.chars().limit(offset).filter(c -> c == '\n').count() + 1;
    return "file " + piece.file + " line " + line;
  }
}
