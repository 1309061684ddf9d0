package dev.createosemu.internal.guest.commands.pattern.grep;

import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.guest.commands.pattern.grep.Settings.Binary;
import dev.createosemu.internal.guest.commands.pattern.grep.Settings.Report;
import dev.createosemu.internal.guest.commands.regex.Characters;
import java.util.ArrayDeque;
import java.util.Deque;

/** Selects the lines of one file, and has them printed with their context. */
final class LineSearch {
  private static final int HEAP_BYTES_PER_LINE = 80;

  private final Invocation call;
  private final Settings settings;
  private final Patterns patterns;
  private final Printer printer;
  private final LineReader reader;
  private final boolean hidesBadText;
  private final Deque<Line> earlier = new ArrayDeque<>();
  private long earlierBytes;
  private long contextOwed;
  private long selected;
  private boolean hidMatch;

  LineSearch(Invocation call, Settings settings, Patterns patterns, Printer printer, int fd) {
    this.call = call;
    this.settings = settings;
    this.patterns = patterns;
    this.printer = printer;
    this.reader = new LineReader(call.process(), fd, settings);
    this.hidesBadText =
        settings.binary() != Binary.AS_TEXT
            && !call.args().has("o")
            && Characters.areUtf8(call.process().environment());
  }

  /** Returns how many lines were selected, stopping early where the report needs only one. */
  long run() {
    while (selected < settings.mostLines()) {
      Line line = reader.next();
      if (reader.isBinary() && settings.binary() == Binary.SKIP) {
        return 0;
      }
      if (line == null) {
        return selected;
      }
      if (patterns.foundIn(line.text()) == settings.invert()) {
        passOver(line);
      } else if (!select(line)) {
        return selected;
      }
    }
    finishAtLimit();
    return selected;
  }

  /** Whether a selected line went unprinted because it is not text. */
  boolean hidMatch() {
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
    printer.selected(line);
    contextOwed = settings.after();
    return true;
  }

  private void passOver(Line line) {
    if (contextOwed > 0) {
      contextOwed--;
      printer.context(line);
    } else if (settings.before() > 0 && settings.report() == Report.LINES) {
      earlier.add(line);
      earlierBytes += heapBytes(line);
      if (earlier.size() > settings.before()) {
        earlierBytes -= heapBytes(earlier.remove());
      }
      call.process().checkSize(earlierBytes);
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
