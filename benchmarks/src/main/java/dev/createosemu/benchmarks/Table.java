package dev.createosemu.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/** Prints Markdown tables, with figures to three digits. */
final class Table {
  private Table() {}

  static void start(String... headings) {
    System.out.println();
    row((Object[]) headings);
    System.out.println("|" + "---|".repeat(headings.length));
  }

  static void row(Object... cells) {
    System.out.println(
        "| " + String.join(" | ", Stream.of(cells).map(Table::cell).toList()) + " |");
  }

  /** Takes both in turns, and prints their medians and the ratio of those. */
  static void compare(String title, int rounds, Timing.Measure ours, Timing.Measure theirs)
      throws Exception {
    double[] figures = Timing.medians(rounds, List.of(ours, theirs));
    row(title, figures[0], figures[1], figures[0] / figures[1]);
  }

  /** The first figures are the peers', in their order. */
  static void besideWireMock(String measure, String unit, List<String> more, double[] figures) {
    start(measure, unit, "× WireMock");
    List<String> titles =
        Stream.concat(Stream.of(Peer.values()).map(Peer::title), more.stream()).toList();
    for (int i = 0; i < figures.length; i++) {
      row(titles.get(i), figures[i], figures[i] / figures[titles.indexOf(Peer.WIREMOCK.title())]);
    }
  }

  private static String cell(Object value) {
    return value instanceof Double figure
        ? BigDecimal.valueOf(figure).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : value.toString();
  }
}
