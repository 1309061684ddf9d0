package dev.createosemu.internal.simulated.shell.edit;

import java.util.regex.Pattern;

/**
 * What a prompt and its line look like on the screen. Each method returns the bytes that bring the
 * screen up to date, which for text that is added at the end are only that text.
 */
final class Display {
  /** Colours and titles, which take no room. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "\033\\[[0-?]*[ -/]*[@-~]|\033][^\007\033]*(\007|\033\\\\)|[\0-\011\013-\037]");

  private static final int TAB_STOP = 8;

  private final String prompt;
  private final String lastRowOfPrompt;
  private String shown = "";
  private int cursor;

  Display(String prompt) {
    this.prompt = prompt;
    this.lastRowOfPrompt =
        UNSEEN.matcher(prompt.substring(prompt.lastIndexOf('\n') + 1)).replaceAll("");
  }

  /** Starts anew with the prompt, from the start of a row. */
  String start(int columns) {
    shown = "";
    cursor = 0;
    return prompt + penAfter(0, columns).leaveFullRow();
  }

  String update(String text, int newCursor, int columns) {
    var out = new StringBuilder();
    Pen now = penAfter(cursor, columns);
    if (!text.equals(shown)) {
      int same = sameStart(text);
      Pen oldEnd = penAfter(shown.length(), columns);
      Pen pen = penAfter(same, columns);
      out.append(now.moveTo(pen));
      if (same < shown.length() && (text + shown).contains("\n")) {
        out.append("\033[J");
      }
      if (same < text.length()) {
        out.append(pen.draw(text, same, text.length())).append(pen.leaveFullRow());
      }
      if (oldEnd.row > pen.row) {
        out.append("\033[J");
      } else if (oldEnd.row == pen.row && oldEnd.column > pen.column) {
        out.append("\033[K");
      }
      shown = text;
      now = pen;
    }
    cursor = newCursor;
    return out.append(now.moveTo(penAfter(cursor, columns))).toString();
  }

  /** Goes to the row below the line, once the cursor is at its end. */
  String finish(int columns) {
    return penAfter(shown.length(), columns).hasJustWrapped ? "\033[A\n" : "\n";
  }

  private int sameStart(String text) {
    int same = 0;
    while (same < shown.length() && same < text.length()) {
      int next = Glyphs.after(text, same);
      if (next != Glyphs.after(shown, same)
          || !text.regionMatches(same, shown, same, next - same)) {
        break;
      }
      same = next;
    }
    return same;
  }

  private Pen penAfter(int index, int columns) {
    var pen = new Pen(columns);
    pen.draw(lastRowOfPrompt, 0, lastRowOfPrompt.length());
    pen.draw(shown, 0, index);
    return pen;
  }

  /** Follows the terminal's cursor, from the row on which the prompt ends. */
  private static final class Pen {
    private final int columns;
    private int row;
    private int column;
    private boolean hasJustWrapped;

    Pen(int columns) {
      this.columns = columns;
    }

    String draw(String bytes, int from, int to) {
      var out = new StringBuilder();
      for (int at = from, next; at < to; at = next) {
        next = Glyphs.after(bytes, at);
        int codePoint = Glyphs.codePointAt(bytes, at);
        if (codePoint == '\n') {
          out.append(leaveFullRow()).append('\n');
          row++;
          column = 0;
          hasJustWrapped = false;
        } else if (Character.isISOControl(codePoint) || codePoint < 0) {
          String spelled = spelled(bytes.charAt(at));
          spelled.chars().forEach(unused -> advance(1));
          out.append(spelled);
        } else {
          int width = Glyphs.columnsOf(codePoint);
          if (column + width > columns) {
            out.append(' ');
            advance(1);
          }
          out.append(bytes, at, next);
          advance(width);
        }
      }
      return out.toString();
    }

    /** A terminal keeps its cursor on a full row until one more character comes. */
    String leaveFullRow() {
      return hasJustWrapped ? " \r" : "";
    }

    String moveTo(Pen target) {
      int down = target.row - row;
      int right = target.column - column;
      return (down < 0 ? "\033[A" : "\033[B").repeat(Math.abs(down))
          + (right < 0 ? "\b" : "\033[C").repeat(Math.abs(right));
    }

    private String spelled(char unprintable) {
      if (unprintable == '\t') {
        return " ".repeat(TAB_STOP - column % TAB_STOP);
      }
      return unprintable < 0x80
          ? "^" + (char) (unprintable ^ '@')
          : "\\" + Integer.toOctalString(unprintable);
    }

    private void advance(int width) {
      column += width;
      hasJustWrapped = column >= columns;
      if (hasJustWrapped) {
        row++;
        column = 0;
      }
    }
  }
}
