package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;

/** Prints lines as grep does, or on a terminal under the names of their files. */
final class LinePrinter implements Printer {
  private final Output out;
  private final LinePattern pattern;
  private final Colors colors;
  private final boolean named;
  private final boolean headings;
  private final boolean nulAfterName;
  private final boolean numbers;
  private final boolean columns;
  private final boolean offsets;
  private final boolean onlyMatching;
  private final boolean linePerMatch;
  private final long widest;
  private final boolean previews;
  private final String matchSeparator;
  private final String contextSeparator;
  private final String groupSeparator;
  private String name = "";
  private boolean printedAny;
  private long lastLine;

  LinePrinter(
      Invocation call, LinePattern pattern, boolean named, boolean onlyStdin, boolean hasContext) {
    Arguments args = call.args();
    boolean onTerminal = call.process().fds().terminal(1) != null;
    this.out = call.out();
    this.pattern = pattern;
    this.colors = Colors.of(call);
    this.named = named;
    this.linePerMatch = args.has("vimgrep");
    this.headings = !linePerMatch && isOn(args, "heading", "no-heading", onTerminal);
    this.nulAfterName = args.has("0");
    this.columns = args.has("column") || linePerMatch;
    this.numbers = isOn(args, "n", "N", columns || (onTerminal && !onlyStdin));
    this.offsets = args.has("b");
    this.onlyMatching = args.has("o");
    this.widest = args.count("M", 0) == 0 ? Long.MAX_VALUE : args.count("M", 0);
    this.previews = args.has("max-columns-preview");
    this.matchSeparator = separator(args, "field-match-separator", ":");
    this.contextSeparator = separator(args, "field-context-separator", "-");
    boolean separatesGroups =
        hasContext && isOn(args, "context-separator", "no-context-separator", true);
    this.groupSeparator = separatesGroups ? separator(args, "context-separator", "--") + "\n" : "";
  }

  @Override
  public void startFile(String fileName) {
    name = colors.path(fileName);
    lastLine = 0;
  }

  @Override
  public void line(Line line, boolean isSelected, boolean hasNewline) {
    if (lastLine == 0) {
      separateFiles();
      out.print(headings && named ? name + (nulAfterName ? '\0' : '\n') : "");
    } else if (line.number() != lastLine + 1) {
      out.print(groupSeparator);
    }
    lastLine = line.number();
    String separator = isSelected ? matchSeparator : contextSeparator;
    boolean needsMatches = onlyMatching || columns || colors.isOn();
    List<Match> matches = needsMatches ? pattern.matchesIn(line.text()) : List.of();
    if (matches.isEmpty() || !(onlyMatching || linePerMatch)) {
      out.print(prefix(line, matches.isEmpty() ? -1 : matches.get(0).start(), 0, separator));
      out.println(text(line.text(), hasNewline, matches, isSelected));
      return;
    }
    for (Match match : matches) {
      out.print(prefix(line, match.start(), match.start(), separator));
      out.println(
          onlyMatching
              ? matchAlone(match.group())
              : text(line.text(), hasNewline, matches, isSelected));
    }
  }

  @Override
  public void finishFile(Outcome outcome) {
    if (outcome.firstNul() >= 0 && outcome.lines() > 0) {
      if (lastLine == 0) {
        separateFiles();
      }
      out.println(
          (named ? name + ": " : "")
              + (outcome.wasCutShort()
                  ? "WARNING: stopped searching binary file after match"
                  : "binary file matches")
              + " (found \"\\0\" byte around offset "
              + outcome.firstNul()
              + ")");
    }
  }

  private void separateFiles() {
    out.print(!printedAny ? "" : headings ? "\n" : groupSeparator);
    printedAny = true;
  }

  /** The column is that of a match, or -1 if the line has none. */
  private String prefix(Line line, int column, int offset, String separator) {
    return (named && !headings ? name + (nulAfterName ? "\0" : separator) : "")
        + (numbers ? colors.lineNumber(line.number()) + separator : "")
        + (columns && column >= 0 ? colors.position(column + 1L) + separator : "")
        + (offsets ? colors.position(line.offset() + offset) + separator : "");
  }

  private String matchAlone(String match) {
    if (match.length() > widest) {
      throw CommandFailure.unsupported("--only-matching with a match past --max-columns");
    }
    return colors.match(match);
  }

  private String text(String line, boolean hasNewline, List<Match> matches, boolean isSelected) {
    if (line.length() + (hasNewline ? 1 : 0) <= widest) {
      return painted(line, matches, line.length());
    }
    if (!previews) {
      return matches.isEmpty()
          ? "[Omitted long " + (isSelected ? "matching" : "context") + " line]"
          : "[Omitted long line with " + matches.size() + " matches]";
    }
    int end = endOfPreview(line);
    long more = matches.stream().filter(match -> match.start() >= end).count();
    return painted(line, matches, end)
        + (matches.isEmpty()
            ? " [... omitted end of long line]"
            : " [... " + more + (more == 1 ? " more match]" : " more matches]"));
  }

  private int endOfPreview(String line) {
    int end = 0;
    for (long count = 0; count < widest && end < line.length(); count++) {
      end += Characters.lengthAt(line, end, true);
    }
    return end;
  }

  private String painted(String line, List<Match> matches, int end) {
    var text = new StringBuilder();
    int done = 0;
    for (Match match : matches) {
      int start = Math.min(match.start(), end);
      text.append(line, done, start);
      done = Math.min(match.end(), end);
      text.append(colors.match(line.substring(start, done)));
    }
    return text.append(line, done, end).toString();
  }

  private static boolean isOn(Arguments args, String on, String off, boolean otherwise) {
    String last = args.lastOf(on, off);
    return last.isEmpty() ? otherwise : last.equals(on);
  }

  private static String separator(Arguments args, String option, String otherwise) {
    String text = args.value(option, otherwise).replace("\\t", "\t");
    if (text.contains("\\")) {
      throw CommandFailure.unsupported("an escape in --" + option);
    }
    return text;
  }
}
