package dev.createosemu.internal.simulated.commands.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Packs the short cells of {@code ls} into lines. */
final class Columns {
  private static final int GAP = 2;
  private static final int TAB = 8;
  private static final int MOST_COLUMNS = 256;
  private static final Pattern COLOR = Pattern.compile("\033\\[[\\d;]*m");

  private Columns() {}

  /** Fills as many columns as fit, each from top to bottom. */
  static List<String> down(List<String> cells, long lineWidth, boolean usesTabs) {
    int[] lengths = cells.stream().mapToInt(Columns::visibleLength).toArray();
    int rows = fewestRows(lengths, lineWidth);
    int[] widths = columnWidths(lengths, rows);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      var line = new StringBuilder();
      int start = 0;
      for (int i = row; i < cells.size(); i += rows) {
        line.append(cells.get(i));
        if (i + rows < cells.size()) {
          line.append(gap(start + lengths[i], start + widths[i / rows], usesTabs));
          start += widths[i / rows];
        }
      }
      lines.add(line.toString());
    }
    return lines;
  }

  static List<String> withCommas(List<String> cells, long lineWidth) {
    List<String> lines = new ArrayList<>();
    var line = new StringBuilder(cells.get(0));
    for (String cell : cells.subList(1, cells.size())) {
      if (line.length() + cell.length() + GAP < lineWidth) {
        line.append(", ");
      } else {
        lines.add(line + ",");
        line.setLength(0);
      }
      line.append(cell);
    }
    lines.add(line.toString());
    return lines;
  }

  private static int fewestRows(int[] lengths, long lineWidth) {
    for (int columns = Math.min(lengths.length, MOST_COLUMNS); columns > 1; columns--) {
      int rows = (int) FileText.units(lengths.length, columns);
      if (Arrays.stream(columnWidths(lengths, rows)).sum() - GAP < lineWidth) {
        return rows;
      }
    }
    return lengths.length;
  }

  private static int[] columnWidths(int[] lengths, int rows) {
    int[] widths = new int[(int) FileText.units(lengths.length, rows)];
    for (int i = 0; i < lengths.length; i++) {
      widths[i / rows] = Math.max(widths[i / rows], lengths[i] + GAP);
    }
    return widths;
  }

  private static String gap(int from, int to, boolean usesTabs) {
    var gap = new StringBuilder();
    for (int at = from; at < to; ) {
      boolean tab = usesTabs && to / TAB > (at + 1) / TAB;
      gap.append(tab ? '\t' : ' ');
      at += tab ? TAB - at % TAB : 1;
    }
    return gap.toString();
  }

  private static int visibleLength(String cell) {
    return COLOR.matcher(cell).replaceAll("").length();
  }
}
