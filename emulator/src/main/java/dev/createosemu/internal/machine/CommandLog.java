package dev.createosemu.internal.machine;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.RecentLog;
import dev.createosemu.internal.text.Bytes;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The programs that a machine was asked to run, oldest first. Only the newest are kept. */
public final class CommandLog {
  private final RecentLog<Entry> entries = new RecentLog<>(History.Loss.COMMANDS);
  private final Map<CommandRun.Answer, Long> counts = new EnumMap<>(CommandRun.Answer.class);
  private long replayed;

  /** Must come before the first run. */
  public void countIn(History history) {
    entries.countIn(history);
  }

  public List<CommandRun> runs() {
    return entries.entries().stream().map(Entry::toRun).toList();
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
    var entry =
        new Entry(
            new Run(
                entries.dropped() + entries.size(),
                List.copyOf(arguments),
                directory,
                now,
                answer,
                null));
    entries.add(
        entry, entry.bytes(), Footprint.LOG_ENTRY.with(directory) + Footprint.of(arguments));
    counts.merge(answer, 1L, Long::sum);
    return entry;
  }

  /** A log in a save. */
  public record Saved(RecentLog.Saved<Run> entries, Map<CommandRun.Answer, Long> counts) {}

  /** A run as far as it has got. Runs are numbered from 0. */
  public record Run(
      long number,
      List<String> arguments,
      String directory,
      Instant startedAt,
      CommandRun.Answer answer,
      @Nullable Integer exitCode) {}

  public Saved save() {
    return new Saved(entries.save(entry -> entry.run), new EnumMap<>(counts));
  }

  public void restore(Saved saved) {
    entries.restore(saved.entries, Entry::new);
    counts.putAll(saved.counts);
  }

  /** Returns those of these numbers that are still kept. */
  public List<Entry> numbered(List<Long> numbers) {
    return numbers.isEmpty()
        ? List.of()
        : entries.entries().stream().filter(each -> numbers.contains(each.number())).toList();
  }

  /** One run, which may still be going on. */
  public static final class Entry {
    private Run run;

    private Entry(Run run) {
      this.run = run;
    }

    public long number() {
      return run.number;
    }

    public void ended(ExitStatus status) {
      run =
          new Run(
              run.number, run.arguments, run.directory, run.startedAt, run.answer, status.code());
    }

    private long bytes() {
      long sum = 0;
      for (String argument : run.arguments) {
        sum += argument.length();
      }
      return sum;
    }

    private CommandRun toRun() {
      List<String> words = run.arguments.stream().map(Bytes::toText).toList();
      return new CommandRun(
          words.get(0),
          words.subList(1, words.size()),
          Bytes.toText(run.directory),
          run.startedAt,
          run.answer,
          run.exitCode == null ? OptionalInt.empty() : OptionalInt.of(run.exitCode));
    }
  }
}
