package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Ascii;
import java.util.List;

final class Uniq extends Command {
  Uniq() {
    super(
        Options.of(
            "c|count d|repeated D f|skip-fields= i|ignore-case s|skip-chars= u|unique"
                + " w|check-chars= z|zero-terminated"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (args.has("c") && args.has("D")) {
      throw new CommandFailure("printing all duplicated lines and repeat counts is meaningless");
    }
    List<String> files = Operands.orStdin(args.operands(0, 2));
    boolean toFile = files.size() > 1 && !files.get(1).equals("-");
    try (Input input = Operands.open(call, files.get(0));
        Output out = toFile ? Operands.create(call, files.get(1)) : call.out()) {
      var groups = new Groups(args, Lines.of(call), out);
      Lines.of(call).forEach(input, groups::add);
      groups.finish();
    }
    return 0;
  }

  /** The part of a line that is compared. */
  private record Key(long skippedFields, long skippedBytes, long length, boolean ignoresCase) {
    String of(String line) {
      int start = 0;
      for (long i = 0; i < skippedFields && start < line.length(); i++) {
        start = Ascii.endOfField(line, start);
      }
      start += (int) Math.min(skippedBytes, line.length() - start);
      String key = line.substring(start, start + (int) Math.min(length, line.length() - start));
      return ignoresCase ? Ascii.upperCase(key) : key;
    }
  }

  /** Runs of equal lines. */
  private static final class Groups {
    private final Lines lines;
    private final Output out;
    private final Key key;
    private final boolean showsCounts;
    private final boolean showsSingles;
    private final boolean showsRepeated;
    private final boolean showsEveryRepeat;
    private String shown = "";
    private long size;

    Groups(Arguments args, Lines lines, Output out) {
      this.lines = lines;
      this.out = out;
      key =
          new Key(
              args.count("f", 0),
              args.count("s", 0),
              args.count("w", Long.MAX_VALUE),
              args.has("i"));
      showsCounts = args.has("c");
      showsEveryRepeat = args.has("D");
      showsSingles = !args.has("d") && !showsEveryRepeat;
      showsRepeated = !args.has("u");
    }

    void add(String line) {
      if (size == 0 || !key.of(line).equals(key.of(shown))) {
        finish();
        shown = line;
      } else if (showsEveryRepeat) {
        lines.write(out, shown);
        shown = line;
      }
      size++;
      // A line that is sure to be shown must not wait for the next, as in `tail -f | uniq`.
      if (size == 1 && showsAtOnce()) {
        lines.write(out, line);
      }
    }

    void finish() {
      if (size > 0 && !showsAtOnce() && (size == 1 ? showsSingles : showsRepeated)) {
        lines.write(out, showsCounts ? Ascii.padLeft(size, 7) + " " + shown : shown);
      }
      size = 0;
    }

    private boolean showsAtOnce() {
      return showsSingles && showsRepeated && !showsCounts;
    }
  }
}
