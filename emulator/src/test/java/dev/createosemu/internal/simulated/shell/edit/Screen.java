package dev.createosemu.internal.simulated.shell.edit;

import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a terminal of 80 columns shows for some output, with a bar where its cursor is. */
final class Screen {
  private static final int COLUMNS = 80;
  private static final Pattern PIECE = Pattern.compile("(?s)\033\\[[\\d;]*[A-Za-z]|.");

  private final List<StringBuilder> rows = new ArrayList<>();
  private int row;
  private int column;

  Screen take(String output) {
    for (Matcher piece = PIECE.matcher(Bytes.toText(output)); piece.find(); ) {
      apply(piece.group());
    }
    return this;
  }

  @Override
  public String toString() {
    currentRow();
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      var text = new StringBuilder(rows.get(i));
      shown.add((i == row ? text.insert(column, '|') : text).toString().stripTrailing());
    }
    return String.join("\n", shown).stripTrailing();
  }

  private void apply(String piece) {
    switch (piece) {
      case "\007", "\033[3J", "\033[32m", "\033[0m" -> {}
      case "\r" -> column = 0;
      case "\n", "\033[B" -> row++;
      case "\033[A" -> row--;
      case "\b" -> column = Math.max(0, Math.min(column, COLUMNS - 1) - 1);
      case "\033[C" -> column = Math.min(column + 1, COLUMNS - 1);
      case "\033[K" -> currentRow().replace(column, COLUMNS, " ".repeat(COLUMNS - column));
      case "\033[J" -> {
        apply("\033[K");
        rows.subList(row + 1, rows.size()).clear();
      }
      case "\033[2J" -> rows.clear();
      case "\033[H" -> {
        row = 0;
        column = 0;
      }
      default -> print(piece);
    }
  }

  private void print(String character) {
    if (column == COLUMNS) {
      row++;
      column = 0;
    }
    currentRow().replace(column, column + 1, character);
    column++;
  }

  private StringBuilder currentRow() {
    while (rows.size() <= row) {
      rows.add(new StringBuilder(" ".repeat(COLUMNS)));
    }
    return rows.get(row);
  }
}
