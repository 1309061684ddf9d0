package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.simulated.os.Output;
import java.util.Map;

/** Writes grep's output. */
final class Printer implements LineSearch.Listener {
  private static final String MATCH_COLOR = "01;31";
  private static final String NAME_COLOR = "35";
  private static final String NUMBER_COLOR = "32";
  private static final String SEPARATOR_COLOR = "36";

  private final Output out;
  private final GrepSettings settings;
  private final Patterns patterns;
  private final boolean colored;
  private final boolean onlyMatching;
  private final boolean numbers;
  private final boolean offsets;
  private final boolean nulAfterName;
  private final boolean separatesGroups;
  private final String groupSeparator;
  private String name = "";
  private boolean named;
  private boolean printedAny;
  private long adjoiningLine;
  private int printedBytes;

  Printer(Invocation call, GrepSettings settings, Patterns patterns) {
    Arguments args = call.args();
    this.out = call.out();
    this.settings = settings;
    this.patterns = patterns;
    this.colored = isColored(call);
    this.onlyMatching = args.has("o");
    this.numbers = args.has("n");
    this.offsets = args.has("b");
    this.nulAfterName = args.has("Z");
    this.groupSeparator = args.value("group-separator", "--");
    this.separatesGroups =
        !args.lastOf("A", "B", "C").isEmpty()
            && !args.lastOf("group-separator", "no-group-separator").startsWith("no-");
  }

  void startFile(String fileName, boolean prefixesLines) {
    name = fileName;
    named = prefixesLines;
    adjoiningLine = 0;
  }

  @Override
  public void selected(Line line) {
    print(line, ":", !settings.invert());
  }

  @Override
  public void context(Line line) {
    print(line, "-", settings.invert());
  }

  void finishFile(long selected) {
    switch (settings.report()) {
      case COUNT -> out.println(namePrefix(":") + selected);
      case FILES_WITH_MATCH, FILES_WITHOUT_MATCH -> {
        if ((selected > 0) == (settings.report() == GrepSettings.Report.FILES_WITH_MATCH)) {
          out.print(paint(NAME_COLOR, name) + (nulAfterName ? '\0' : '\n'));
        }
      }
      case LINES, NOTHING -> {}
    }
  }

  private void print(Line line, String separator, boolean hasMatches) {
    if (separatesGroups && printedAny && line.number() != adjoiningLine) {
      out.println(paint(SEPARATOR_COLOR, groupSeparator));
    }
    printedAny = true;
    adjoiningLine = line.number() + 1;
    if (!onlyMatching) {
      out.print(prefix(line, 0, separator));
      printText(line.text(), colored && hasMatches);
    } else if (hasMatches) {
      patterns.forEachMatch(
          line.text(),
          (start, match) -> {
            out.print(prefix(line, start, separator) + paint(MATCH_COLOR, match));
            out.write(settings.terminator());
          });
    }
  }

  private void printText(String text, boolean highlighted) {
    printedBytes = 0;
    if (highlighted) {
      patterns.forEachMatch(
          text,
          (start, match) -> {
            out.print(text.substring(printedBytes, start) + paint(MATCH_COLOR, match));
            printedBytes = start + match.length();
          });
    }
    out.print(text.substring(printedBytes));
    out.write(settings.terminator());
  }

  private String prefix(Line line, int start, String separator) {
    return namePrefix(separator)
        + (numbers ? number(line.number(), separator) : "")
        + (offsets ? number(line.offset() + start, separator) : "");
  }

  private String namePrefix(String separator) {
    if (!named) {
      return "";
    }
    return paint(NAME_COLOR, name) + (nulAfterName ? "\0" : paint(SEPARATOR_COLOR, separator));
  }

  private String number(long value, String separator) {
    return paint(NUMBER_COLOR, Long.toString(value)) + paint(SEPARATOR_COLOR, separator);
  }

  private String paint(String color, String text) {
    return colored ? "\033[" + color + "m\033[K" + text + "\033[m\033[K" : text;
  }

  private static boolean isColored(Invocation call) {
    Map<String, String> environment = call.process().environment();
    String when = call.args().value("color", "never");
    boolean colored =
        switch (when) {
          case "never", "no", "none" -> false;
          case "always", "yes", "force" -> true;
          case "", "auto", "tty", "if-tty" -> call.canShowColors();
          default -> throw CommandFailure.unsupported("--color=" + when);
        };
    if (colored
        && (environment.containsKey("GREP_COLORS") || environment.containsKey("GREP_COLOR"))) {
      throw CommandFailure.unsupported("choosing colors with GREP_COLORS");
    }
    return colored;
  }
}
