package dev.createosemu.internal.simulated.commands.text.sort;

import dev.createosemu.internal.simulated.commands.text.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * A stable sort that holds little more than the bytes of its lines. A string for each would take
 * several times that, so it sorts a few at a time, joins them into a run, and merges the runs.
 */
final class SortedRuns {
  /** Under half of the collector's smallest region, beyond which an array takes a whole one. */
  private static final int RUN_BYTES = 500_000;

  private final Lines lines;
  private final Comparator<String> order;
  private final List<String> loose = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private long looseBytes;
  private long runBytes;

  SortedRuns(Lines lines, Comparator<String> order) {
    this.lines = lines;
    this.order = order;
  }

  void add(String line) {
    loose.add(line);
    looseBytes += Lines.heldBytes(line);
    lines.process().checkPieces(runBytes + looseBytes);
    if (looseBytes >= RUN_BYTES) {
      finishRun();
    }
  }

  /** Passes on all the lines in order. It can be called only once. */
  void drain(Consumer<String> action) {
    finishRun();
    var next =
        new PriorityQueue<Run>(
            Comparator.<Run, String>comparing(run -> run.line, order)
                .thenComparingInt(run -> run.number));
    runs.stream().filter(Run::advance).forEach(next::add);
    runs.clear();
    for (Run run = next.poll(); run != null; run = next.poll()) {
      action.accept(run.line);
      if (run.advance()) {
        next.add(run);
      }
    }
  }

  private void finishRun() {
    loose.sort(order);
    // This gives the last line its terminator.
    loose.add("");
    String text = String.join(String.valueOf(lines.terminator()), loose);
    runs.add(new Run(runs.size(), text));
    runBytes += text.length();
    loose.clear();
    looseBytes = 0;
  }

  private final class Run {
    private final int number;
    private final String text;
    private int position;
    private String line = "";

    Run(int number, String text) {
      this.number = number;
      this.text = text;
    }

    boolean advance() {
      int end = text.indexOf(lines.terminator(), position);
      if (end >= 0) {
        line = text.substring(position, end);
        position = end + 1;
      }
      return end >= 0;
    }
  }
}
