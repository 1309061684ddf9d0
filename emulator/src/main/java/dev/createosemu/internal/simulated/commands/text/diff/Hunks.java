package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.os.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes the changes between two lists of lines. */
record Hunks(List<String> before, List<String> after, Output out, Palette palette) {
  /** Puts together the changes whose context would touch. */
  static List<List<Change>> group(List<Change> changes, int context) {
    List<List<Change>> groups = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= changes.size(); i++) {
      if (i == changes.size()
          || changes.get(i).oldStart() - changes.get(i - 1).oldEnd() > 2 * context) {
        groups.add(changes.subList(start, i));
        start = i;
      }
    }
    return groups;
  }

  boolean changeOnlyEmptyLines(List<Change> group) {
    return group.stream()
        .flatMap(change -> Stream.concat(removed(change).stream(), added(change).stream()))
        .allMatch("\n"::equals);
  }

  void writeNormal(Change change) {
    String verb = removed(change).isEmpty() ? "a" : added(change).isEmpty() ? "d" : "c";
    out.println(
        palette.range(
            normalRange(change.oldStart(), change.oldEnd())
                + verb
                + normalRange(change.newStart(), change.newEnd())));
    write("< ", removed(change), palette::removed);
    out.print(verb.equals("c") ? "---\n" : "");
    write("> ", added(change), palette::added);
  }

  void writeUnified(List<Change> group, int context) {
    Change first = group.get(0);
    Change last = group.get(group.size() - 1);
    int lead = Math.min(context, first.oldStart());
    int trail = Math.min(context, before.size() - last.oldEnd());
    out.println(
        palette.range(
            "@@ -%s +%s @@"
                .formatted(
                    unifiedRange(first.oldStart() - lead, last.oldEnd() + trail),
                    unifiedRange(first.newStart() - lead, last.newEnd() + trail))));
    int written = first.oldStart() - lead;
    for (Change change : group) {
      write(" ", before.subList(written, change.oldStart()), UnaryOperator.identity());
      write("-", removed(change), palette::removed);
      write("+", added(change), palette::added);
      written = change.oldEnd();
    }
    write(" ", before.subList(written, written + trail), UnaryOperator.identity());
  }

  private List<String> removed(Change change) {
    return before.subList(change.oldStart(), change.oldEnd());
  }

  private List<String> added(Change change) {
    return after.subList(change.newStart(), change.newEnd());
  }

  private void write(String mark, List<String> lines, UnaryOperator<String> paint) {
    for (String line : lines) {
      boolean ended = line.endsWith("\n");
      out.println(paint.apply(mark + line.substring(0, line.length() - (ended ? 1 : 0))));
      out.print(ended ? "" : "\\ No newline at end of file\n");
    }
  }

  private static String normalRange(int start, int end) {
    return end - start > 1 ? (start + 1) + "," + end : Integer.toString(end);
  }

  private static String unifiedRange(int start, int end) {
    return end - start == 1
        ? Integer.toString(end)
        : Math.min(start + 1, end) + "," + (end - start);
  }
}
