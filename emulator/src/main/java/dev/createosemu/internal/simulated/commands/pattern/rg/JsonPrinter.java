package dev.createosemu.internal.simulated.commands.pattern.rg;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Bytes;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints the messages of {@code --json}, one to a line. A search takes no time on the clock. */
final class JsonPrinter implements Printer {
  private static final String NO_TIME = "{\"secs\":0,\"nanos\":0,\"human\":\"0.000000s\"}";

  /** The summary alone has its keys sorted. */
  private static final String SUMMARY =
      """
      {"data":{"elapsed_total":%6$s,"stats":{"bytes_printed":%3$d,"bytes_searched":%2$d,\
      "elapsed":%6$s,"matched_lines":%4$d,"matches":%5$d,"searches":%1$d,\
      "searches_with_match":%1$d}},"type":"summary"}\
      """;

  private static final String STATS =
      """
      "binary_offset":%7$s,"stats":{"elapsed":%6$s,"searches":%1$d,"searches_with_match":%1$d,\
      "bytes_searched":%2$d,"bytes_printed":%3$d,"matched_lines":%4$d,"matches":%5$d}\
      """;

  private final Output out;
  private final LinePattern pattern;
  private Totals totals = new Totals(0, 0, 0, 0, 0);
  private String path = "";
  private long printed;
  private long matchCount;

  /** Only files with a match count. */
  private record Totals(long files, long searched, long printed, long lines, long matches) {
    Totals plus(Totals other) {
      return new Totals(
          files + other.files,
          searched + other.searched,
          printed + other.printed,
          lines + other.lines,
          matches + other.matches);
    }

    String format(String form, String time, String binaryOffset) {
      return String.format(
          Locale.ROOT, form, files, searched, printed, lines, matches, time, binaryOffset);
    }
  }

  JsonPrinter(Output out, LinePattern pattern) {
    this.out = out;
    this.pattern = pattern;
  }

  @Override
  public void startFile(String name) {
    path = "\"path\":" + data(name);
    printed = 0;
    matchCount = 0;
  }

  @Override
  public void line(Line line, boolean isSelected, boolean hasNewline) {
    if (printed == 0) {
      message("begin", path);
    }
    List<Match> matches = pattern.matchesIn(line.text());
    matchCount += isSelected ? matches.size() : 0;
    String submatches =
        matches.stream()
            .map(
                match ->
                    "{\"match\":"
                        + data(match.group())
                        + ",\"start\":"
                        + match.start()
                        + ",\"end\":"
                        + match.end()
                        + "}")
            .collect(Collectors.joining(",", "[", "]"));
    message(
        isSelected ? "match" : "context",
        String.join(
            ",",
            path,
            "\"lines\":" + data(line.text() + (hasNewline ? "\n" : "")),
            "\"line_number\":" + line.number(),
            "\"absolute_offset\":" + line.offset(),
            "\"submatches\":" + submatches));
  }

  @Override
  public void finishFile(Outcome outcome) {
    boolean isBinary = outcome.firstNul() >= 0;
    if (isBinary && !outcome.wasCutShort() && outcome.lines() > 0) {
      throw CommandFailure.unsupported("--json for a match in a binary file");
    }
    if (printed > 0) {
      var file = new Totals(1, outcome.bytesRead(), printed, outcome.lines(), matchCount);
      totals = totals.plus(file);
      message(
          "end",
          path
              + ","
              + file.format(STATS, NO_TIME, isBinary ? Long.toString(outcome.firstNul()) : "null"));
    }
  }

  @Override
  public void finish() {
    out.println(totals.format(SUMMARY, "{\"human\":\"0.000000s\",\"nanos\":0,\"secs\":0}", ""));
  }

  private void message(String type, String fields) {
    String text = "{\"type\":\"" + type + "\",\"data\":{" + fields + "}}\n";
    out.print(text);
    printed += text.length();
  }

  private static String data(String bytes) {
    return Characters.isValidUtf8(bytes)
        ? "{\"text\":\"" + new String(JsonStringEncoder.getInstance().quoteAsString(bytes)) + "\"}"
        : "{\"bytes\":\"" + Base64.getEncoder().encodeToString(Bytes.toArray(bytes)) + "\"}";
  }
}
