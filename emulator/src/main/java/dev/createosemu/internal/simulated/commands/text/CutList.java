package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A list such as {@code 1,3-5,7-}, as ranges in order that do not overlap. */
record CutList(List<Range> ranges) {
  private static final Pattern RANGE = Pattern.compile("(\\d{0,9})(-?)(\\d{0,9})");

  /** Counts from 0, and excludes its end. */
  record Range(int start, int end) {}

  static CutList parse(String text, String noun) {
    List<Range> merged = new ArrayList<>();
    Stream.of(text.split("[, \t]", -1))
        .map(part -> range(part, noun))
        .sorted(Comparator.comparingInt(Range::start))
        .forEachOrdered(range -> merge(merged, range));
    return new CutList(merged);
  }

  CutList complement() {
    List<Range> gaps = new ArrayList<>();
    int start = 0;
    for (Range range : ranges) {
      if (range.start > start) {
        gaps.add(new Range(start, range.start));
      }
      start = range.end;
    }
    gaps.add(new Range(start, Integer.MAX_VALUE));
    return new CutList(gaps);
  }

  /** Returns the slice for each range that has a part within the given length. */
  <T> List<T> select(int length, BiFunction<Integer, Integer, T> slicer) {
    return ranges.stream()
        .takeWhile(range -> range.start < length)
        .map(range -> slicer.apply(range.start, Math.min(range.end, length)))
        .toList();
  }

  private static void merge(List<Range> merged, Range range) {
    int last = merged.size() - 1;
    if (last >= 0 && range.start < merged.get(last).end) {
      merged.set(
          last, new Range(merged.get(last).start, Math.max(merged.get(last).end, range.end)));
    } else {
      merged.add(range);
    }
  }

  private static Range range(String text, String noun) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches() || (range.group(2).isEmpty() && !range.group(3).isEmpty())) {
      throw new CommandFailure("invalid " + noun + " value '" + text + "'");
    }
    if (text.equals("-")) {
      throw new CommandFailure("invalid range with no endpoint: -");
    }
    int first = range.group(1).isEmpty() ? 1 : Integer.parseInt(range.group(1));
    if (first == 0 || text.isEmpty()) {
      throw new CommandFailure(noun + "s are numbered from 1");
    }
    if (range.group(2).isEmpty()) {
      return new Range(first - 1, first);
    }
    int last = range.group(3).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(range.group(3));
    if (last < first) {
      throw new CommandFailure("invalid decreasing range");
    }
    return new Range(first - 1, last);
  }
}
