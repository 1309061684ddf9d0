package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.text.HeldLines;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares two files, and reports as the options ask. {@code nested} ones are in directories. */
record FileComparison(
    Invocation call, Palette palette, Operand left, Operand right, boolean nested) {
  /** A NUL this near the start makes a file binary. */
  private static final int SNIFFED_BYTES = 4096;

  private static final int USUAL_CONTEXT = 3;
  private static final int NANOS_PER_LINE = 150;

  boolean differs() {
    String before = left.read(call);
    String after = left.name().equals(right.name()) ? before : right.read(call);
    boolean differs = !before.equals(after) && reportDifferences(before, after);
    if (!differs && call.args().has("s")) {
      summarize("Files", "are identical");
    }
    return differs;
  }

  private boolean reportDifferences(String before, String after) {
    Arguments args = call.args();
    boolean binary = !args.has("a") && (isBinary(before) || isBinary(after));
    boolean exact = args.lastOf("b", "B", "i", "w", "Z", "strip-trailing-cr").isEmpty();
    if (binary || (args.has("q") && exact)) {
      summarize(args.has("q") ? "Files" : "Binary files", "differ");
      return true;
    }
    var hunks = new Hunks(lines(before), lines(after), call.out(), palette);
    List<Change> changes =
        LineMatcher.changes(call.process(), keys(hunks.before()), keys(hunks.after()));
    int context = context();
    List<List<Change>> groups =
        Hunks.group(changes, Math.max(0, context)).stream()
            .filter(group -> !args.has("B") || !hunks.changeOnlyEmptyLines(group))
            .toList();
    if (!groups.isEmpty()) {
      report(hunks, groups, context);
    }
    return !groups.isEmpty();
  }

  private void report(Hunks hunks, List<List<Change>> groups, int context) {
    if (call.args().has("q")) {
      summarize("Files", "differ");
      return;
    }
    if (nested) {
      call.out().println(commandLine());
    }
    if (context < 0) {
      groups.forEach(group -> group.forEach(hunks::writeNormal));
    } else {
      call.out().println(palette.heading("--- " + label(0, left.heading(call.process()))));
      call.out().println(palette.heading("+++ " + label(1, right.heading(call.process()))));
      groups.forEach(group -> hunks.writeUnified(group, context));
    }
  }

  /** Returns the lines of context in a unified diff, or -1 for a normal one. */
  private int context() {
    String option = call.args().lastOf("U", "unified");
    String given = option.isEmpty() ? "" : call.args().value(option, "");
    if (given.isEmpty()) {
      boolean unified =
          !option.isEmpty() || call.args().has("u") || BusyBox.provides(call.process(), "diff");
      return unified ? USUAL_CONTEXT : -1;
    }
    return (int) Math.min(Quantities.count(given), Integer.MAX_VALUE / 4);
  }

  private String commandLine() {
    List<String> words = new ArrayList<>(call.process().arguments());
    words.set(0, "diff");
    call.args().operands().forEach(operand -> words.remove(words.lastIndexOf(operand)));
    words.replaceAll(word -> word.matches("[\\w%+,./:@-]+") ? word : "'" + word + "'");
    return String.join(" ", words) + " " + label(0, left.name()) + " " + label(1, right.name());
  }

  private void summarize(String subject, String verdict) {
    call.out()
        .println(
            "%s %s and %s %s"
                .formatted(subject, label(0, left.name()), label(1, right.name()), verdict));
  }

  private String label(int side, String otherwise) {
    List<String> labels = call.args().values("label");
    return side < labels.size() ? labels.get(side) : otherwise;
  }

  /** Returns the lines with their newlines, so that a last line without one differs. */
  private List<String> lines(String content) {
    String text = call.args().has("strip-trailing-cr") ? content.replace("\r\n", "\n") : content;
    var lines = new HeldLines(call.process());
    for (int start = 0; start < text.length(); ) {
      call.process().spend(NANOS_PER_LINE);
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline + 1;
      lines.add(text.substring(start, end));
      start = end;
    }
    return lines.list();
  }

  /** Returns what is left of each line to compare, once the ignored differences are gone. */
  private List<String> keys(List<String> lines) {
    Arguments args = call.args();
    Stream<String> keys = lines.stream();
    if (args.has("w") || args.has("b") || args.has("Z")) {
      keys = keys.map(String::stripTrailing);
    }
    if (args.has("w") || args.has("b")) {
      Pattern spaces = Pattern.compile("\\s+");
      String replacement = args.has("w") ? "" : " ";
      keys = keys.map(key -> spaces.matcher(key).replaceAll(replacement));
    }
    return (args.has("i") ? keys.map(Ascii::upperCase) : keys).toList();
  }

  private static boolean isBinary(String content) {
    return content.lastIndexOf('\0', SNIFFED_BYTES - 1) >= 0;
  }
}
