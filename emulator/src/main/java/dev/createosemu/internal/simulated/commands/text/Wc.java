package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

final class Wc extends Command {
  private static final int WIDTH_FOR_UNKNOWN_SIZE = 7;

  Wc() {
    super(Options.of("c|bytes l|lines L|max-line-length m|chars w|words"));
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands();
    List<Measure> shown = shown(call.args());
    int width = shown.size() == 1 && operands.size() <= 1 ? 1 : width(call);
    boolean utf8 = Characters.areUtf8(call.process().environment());
    var total = new Counts(utf8);
    call.forEachInput(
        operands,
        (name, input) -> {
          var counts = new Counts(utf8);
          call.attempt(name, () -> count(call.process(), input, shown, counts));
          call.out().println(counts.format(shown, width) + (operands.isEmpty() ? "" : " " + name));
          total.add(counts);
        });
    if (operands.size() > 1) {
      call.out().println(total.format(shown, width) + " total");
    }
    return call.status();
  }

  private static List<Measure> shown(Arguments args) {
    List<Measure> asked = Stream.of(Measure.values()).filter(m -> args.has(m.option)).toList();
    return asked.isEmpty() ? List.of(Measure.LINES, Measure.WORDS, Measure.BYTES) : asked;
  }

  private static void count(GuestProcess process, Input input, List<Measure> shown, Counts counts) {
    if (shown.equals(List.of(Measure.BYTES))) {
      counts.bytes = Blocks.skip(process, input, Long.MAX_VALUE);
    } else {
      new ByteReader(process, input).forEach(counts::count);
    }
  }

  /** Columns are wide enough for the sum of the files' sizes, which no count can pass. */
  private static int width(Invocation call) {
    long totalSize = 0;
    int least = 1;
    for (String name : Operands.orStdin(call.args().operands())) {
      boolean stdin = name.equals("-");
      Stat stat = stdin ? call.process().fds().stat(0) : call.files().statOrNull(name);
      if (stat != null && stat.isRegular()) {
        totalSize += stat.size();
      } else if (stat != null || stdin) {
        least = WIDTH_FOR_UNKNOWN_SIZE;
      }
    }
    return Math.max(least, Long.toString(totalSize).length());
  }

  private enum Measure {
    LINES("l"),
    WORDS("w"),
    CHARACTERS("m"),
    BYTES("c"),
    LONGEST_LINE("L");

    private final String option;

    Measure(String option) {
      this.option = option;
    }
  }

  private static final class Counts {
    private final boolean utf8;
    private long lines;
    private long words;
    private long characters;
    private long bytes;
    private long longestLine;
    private long column;
    private boolean inWord;

    Counts(boolean utf8) {
      this.utf8 = utf8;
    }

    void count(int c) {
      bytes++;
      if (utf8 && Utf8.isContinuation((char) c)) {
        return;
      }
      characters++;
      lines += c == '\n' ? 1 : 0;
      boolean printable = Ascii.isPrintable(c) || (utf8 && c >= 0x80);
      if (Ascii.isSpace(c)) {
        inWord = false;
      } else if (printable && !inWord) {
        inWord = true;
        words++;
      }
      column =
          switch (c) {
            case '\n', '\r', '\f' -> 0;
            case '\t' -> column + 8 - column % 8;
            default -> printable ? column + 1 : column;
          };
      longestLine = Math.max(longestLine, column);
    }

    void add(Counts other) {
      lines += other.lines;
      words += other.words;
      characters += other.characters;
      bytes += other.bytes;
      longestLine = Math.max(longestLine, other.longestLine);
    }

    String format(List<Measure> shown, int width) {
      return shown.stream()
          .map(measure -> Ascii.padLeft(get(measure), width))
          .collect(Collectors.joining(" "));
    }

    private long get(Measure measure) {
      return switch (measure) {
        case LINES -> lines;
        case WORDS -> words;
        case CHARACTERS -> characters;
        case BYTES -> bytes;
        case LONGEST_LINE -> longestLine;
      };
    }
  }
}
