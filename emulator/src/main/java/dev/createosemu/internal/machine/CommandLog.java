package dev.createosemu.internal.machine;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.resources.Heap;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.RecentLog;
import dev.createosemu.internal.text.Bytes;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The programs that a machine was asked to run, oldest first. Only the newest are kept. */
public final class CommandLog {
  private static final int ENTRY_BYTES = 128;

  private final RecentLog<Entry> entries = new RecentLog<>(History.Loss.COMMANDS);
  private final Map<CommandRun.Answer, Long> counts = new EnumMap<>(CommandRun.Answer.class);
  private CommandRun.@Nullable Answer lastAnswer;
  private long replayed;

  /** Must come before the first run. */
  public void countIn(History history) {
    entries.countIn(history);
  }

  public List<CommandRun> runs() {
    return entries.entries().stream().map(Entry::toRun).toList();
  }

  public Optional<CommandRun.Answer> lastAnswer() {
    return Optional.ofNullable(lastAnswer);
  }

  public long dropped() {
    return entries.dropped();
  }

  /** Counts the runs that may have started programs which are not in this log. */
  public long opaque() {
    return count(CommandRun.Answer.REAL) + replayed;
  }

  /** Notes that a run was answered from a recording, which does not say what it started. */
  public void noteReplay() {
    replayed++;
  }

  /** Counts all that were ever answered in one way, kept or not. */
  public long count(CommandRun.Answer answer) {
    return counts.getOrDefault(answer, 0L);
  }

  public Entry add(
      List<String> arguments, String directory, Instant now, CommandRun.Answer answer) {
    var entry = new Entry(arguments, directory, now, answer);
    entries.add(entry, entry.bytes(), ENTRY_BYTES + Heap.of(arguments) + Heap.of(directory));
    lastAnswer = answer;
    counts.merge(answer, 1L, Long::sum);
    return entry;
  }

  /** One run, which may still be going on. */
  public static final class Entry {
    private final List<String> arguments;
    private final String directory;
    private final Instant startedAt;
    private final CommandRun.Answer answer;
    private OptionalInt exitCode = OptionalInt.empty();

    private Entry(
        List<String> arguments, String directory, Instant startedAt, CommandRun.Answer answer) {
      this.arguments = arguments;
      this.directory = directory;
      this.startedAt = startedAt;
      this.answer = answer;
    }

    public void ended(ExitStatus status) {
      exitCode = OptionalInt.of(status.code());
    }

    private long bytes() {
      long sum = 0;
      for (String argument : arguments) {
        sum += argument.length();
      }
      return sum;
    }

    private CommandRun toRun() {
      List<String> words = arguments.stream().map(Bytes::toText).toList();
      return new CommandRun(
          words.get(0),
          words.subList(1, words.size()),
          Bytes.toText(directory),
          startedAt,
          answer,
          exitCode);
    }
  }
}
