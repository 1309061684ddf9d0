package dev.createosemu.internal.simulated.os;

/**
 * The line that a terminal holds in canonical mode, until it is submitted. Each edit returns its
 * echo. As on Linux without {@code IUTF8}, erasing goes byte by byte.
 */
final class CanonicalLine {
  private static final int LONGEST = 4095;
  private static final int TAB_STOP = 8;

  private final StringBuilder bytes = new StringBuilder();
  private int firstColumn;

  /** Returns how a key is echoed. */
  static String visible(char key) {
    boolean isControl = (key < ' ' && key != '\n' && key != '\t') || key == 127;
    return isControl ? "^" + (char) (key ^ '@') : String.valueOf(key);
  }

  /** Returns the cursor's column after a byte of output. */
  static int columnAfter(int column, char shown) {
    return switch (shown) {
      case '\r', '\n' -> 0;
      case '\b' -> Math.max(0, column - 1);
      case '\t' -> column + TAB_STOP - column % TAB_STOP;
      default -> shown < ' ' ? column : column + 1;
    };
  }

  /** The column is the cursor's, which decides how wide a tab is. */
  String add(char key, int column) {
    if (bytes.isEmpty()) {
      firstColumn = column;
    }
    if (bytes.length() == LONGEST) {
      return "";
    }
    bytes.append(key);
    return visible(key);
  }

  String eraseByte() {
    return eraseFrom(Math.max(0, bytes.length() - 1));
  }

  String eraseWord() {
    int start = bytes.length();
    while (start > 0 && !isInWord(bytes.charAt(start - 1))) {
      start--;
    }
    while (start > 0 && isInWord(bytes.charAt(start - 1))) {
      start--;
    }
    return eraseFrom(start);
  }

  String eraseAll() {
    return eraseFrom(0);
  }

  String reprint() {
    firstColumn = 0;
    return "\n" + echo();
  }

  String take() {
    String taken = bytes.toString();
    bytes.setLength(0);
    return taken;
  }

  private String eraseFrom(int start) {
    var echo = new StringBuilder();
    while (bytes.length() > start) {
      char erased = bytes.charAt(bytes.length() - 1);
      bytes.setLength(bytes.length() - 1);
      echo.append(
          erased == '\t'
              ? "\b".repeat(TAB_STOP - endColumn() % TAB_STOP)
              : "\b \b".repeat(visible(erased).length()));
    }
    return echo.toString();
  }

  private int endColumn() {
    return echo().chars().reduce(firstColumn, (column, shown) -> columnAfter(column, (char) shown));
  }

  private String echo() {
    var echo = new StringBuilder();
    bytes.chars().forEach(key -> echo.append(visible((char) key)));
    return echo.toString();
  }

  /** The kernel reads each byte as Latin-1. */
  private static boolean isInWord(char each) {
    return Character.isLetterOrDigit(each) || each == '_';
  }
}
