package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings.Binary;
import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings.Report;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;

/** Selects the lines of one file, and has them printed with their context. */
public final class LineSearch {
  private static final int HEAP_BYTES_PER_LINE = 80;
  private static final int NANOS_PER_PRINTED_LINE = 200;

  private final GuestProcess process;
  private final GrepSettings settings;
  private final Predicate<String> matches;
  private final Listener printer;
  private final LineReader reader;
  private final boolean hidesBadText;
  private final Deque<Line> earlier = new ArrayDeque<>();
  private long earlierBytes;
  private long contextOwed;
  private long selected;
  private boolean hidMatch;

  /** Takes the lines to print, in order. */
  public interface Listener {
    void selected(Line line);

    void context(Line line);
  }

  /**
   * Prepares a search.
   *
   * @param hidesBadText whether a line that is not UTF-8 counts as binary
   */
  public LineSearch(
      GuestProcess process,
      LineReader reader,
      GrepSettings settings,
      Predicate<String> matches,
      Listener printer,
      boolean hidesBadText) {
    this.process = process;
    this.reader = reader;
    this.settings = settings;
    this.matches = matches;
    this.printer = printer;
    this.hidesBadText = hidesBadText;
  }

  /** Returns how many lines were selected, stopping early where the report needs only one. */
  public long run() {
    while (selected < settings.mostLines()) {
      Line line = reader.next();
      if (reader.isBinary() && settings.binary() == Binary.SKIP) {
        return 0;
      }
      if (line == null) {
        return selected;
      }
      if (matches.test(line.text()) == settings.invert()) {
        passOver(line);
      } else if (!select(line)) {
        return selected;
      }
    }
    finishAtLimit();
    return selected;
  }

  /** Whether a selected line went unprinted because it is not text. */
  public boolean hidMatch() {
    return hidMatch;
  }

  /** Returns whether to read on. */
  private boolean select(Line line) {
    selected++;
    if (settings.report() != Report.LINES) {
      return settings.report() == Report.COUNT;
    }
    if (reader.isBinary() || (hidesBadText && !Characters.isValidUtf8(line.text()))) {
      hidMatch = settings.binary() == Binary.SUMMARIZE;
      return !reader.isBinary();
    }
    earlier.forEach(printer::context);
    earlier.clear();
    earlierBytes = 0;
    process.spend((long) NANOS_PER_PRINTED_LINE + line.text().length());
    printer.selected(line);
    contextOwed = settings.after();
    return true;
  }

  private void passOver(Line line) {
    if (contextOwed > 0) {
      contextOwed--;
      process.spend(NANOS_PER_PRINTED_LINE);
      printer.context(line);
    } else if (settings.before() > 0 && settings.report() == Report.LINES) {
      earlier.add(line);
      earlierBytes += heapBytes(line);
      if (earlier.size() > settings.before()) {
        earlierBytes -= heapBytes(earlier.remove());
      }
      process.checkSize(earlierBytes);
    }
  }

  private void finishAtLimit() {
    long end = reader.offset();
    while (contextOwed > 0) {
      Line line = reader.next();
      if (line == null) {
        break;
      }
      passOver(line);
    }
    reader.rewindTo(end);
  }

  private static long heapBytes(Line line) {
    return (long) HEAP_BYTES_PER_LINE + line.text().length();
  }
}
