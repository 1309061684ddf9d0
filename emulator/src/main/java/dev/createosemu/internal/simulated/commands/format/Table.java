package dev.createosemu.internal.simulated.commands.format;

import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rows of text in columns that are as wide as their widest cell, a space apart. */
public final class Table {
  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  public Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
  }

  /** How one column is laid out. */
  public record Column(boolean alignsRight, int leastWidth) {
    public static final Column LEFT = left(0);
    public static final Column RIGHT = right(0);

    public static Column left(int leastWidth) {
      return new Column(false, leastWidth);
    }

    public static Column right(int leastWidth) {
      return new Column(true, leastWidth);
    }
  }

  public void add(List<String> row) {
    rows.add(row);
  }

  /** Returns the rows in the order added. Nothing is put after a row's last cell. */
  public List<String> lines() {
    int[] widths = columns.stream().mapToInt(Column::leastWidth).toArray();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private String line(List<String> row, int[] widths) {
    var line = new StringJoiner(" ");
    for (int i = 0; i < widths.length; i++) {
      line.add(
          columns.get(i).alignsRight
              ? Ascii.padLeft(row.get(i), widths[i])
              : Ascii.padRight(row.get(i), i == widths.length - 1 ? 0 : widths[i]));
    }
    return line.toString();
  }
}
