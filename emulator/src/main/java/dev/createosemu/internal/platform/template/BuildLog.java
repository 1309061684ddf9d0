package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What a build has printed, within the service's limits. */
public final class BuildLog {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_LINES = 10_000;
  private static final Duration RETENTION = Duration.ofDays(30);
  private static final String CUT = "…[truncated]";

  static final int LONGEST_LINE = 16_384;

  /** Changes with the log, and with how its build stands. */
  final Topic topic = new Topic();

  private final Scheduler scheduler;
  private final List<Line> lines = new ArrayList<>();
  private long bytes;
  private boolean full;

  BuildLog(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** One line. A build is never retried, and all its output is of one level. */
  public record Line(int attempt, String level, String line, Instant ts) {}

  /**
   * Returns the lines that are still kept.
   *
   * @param attempt the only attempt wanted, or 0 for all
   */
  public List<Line> lines(int attempt) {
    return linesFrom(0, attempt);
  }

  List<Line> linesFrom(int index, int attempt) {
    Instant oldest = scheduler.now().minus(RETENTION);
    return lines.subList(index, lines.size()).stream()
        .filter(line -> (attempt == 0 || attempt == line.attempt) && !line.ts.isBefore(oldest))
        .toList();
  }

  long heapBytes() {
    return 2 * bytes + Footprint.BUILD_LOG_LINE.times(lines.size());
  }

  @StoredOnce
  record Saved(List<Line> lines, long bytes, boolean full) {}

  Saved save() {
    return new Saved(List.copyOf(lines), bytes, full);
  }

  void restore(Saved saved) {
    lines.addAll(saved.lines);
    bytes = saved.bytes;
    full = saved.full;
  }

  int size() {
    return lines.size();
  }

  void add(String text) {
    if (full || Text.trim(text).isEmpty()) {
      return;
    }
    String line = Text.byteLength(text) <= LONGEST_LINE ? text : cut(text);
    full = lines.size() == MOST_LINES || bytes + Text.byteLength(line) > MOST_BYTES;
    if (full) {
      line = "[runner] build log truncated after " + bytes + " bytes / " + lines.size() + " lines";
    }
    bytes += Text.byteLength(line);
    topic.changed();
    lines.add(new Line(1, "info", line, scheduler.now()));
  }

  private static String cut(String text) {
    String bytes = Bytes.fromText(text);
    int end = LONGEST_LINE - Text.byteLength(CUT);
    // Back to the start of a character.
    while ((bytes.charAt(end) & 0xC0) == 0x80) {
      end--;
    }
    return Bytes.toText(bytes.substring(0, end)) + CUT;
  }
}
