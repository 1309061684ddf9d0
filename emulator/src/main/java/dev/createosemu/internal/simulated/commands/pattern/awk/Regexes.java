package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.Search;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles awk's patterns once each, and splits text as awk does. */
final class Regexes {
  private static final int MOST_KEPT = 256;
  private static final int BYTES_PER_PIECE = 32;
  private static final int NANOS_PER_PIECE = 70;

  private final GuestProcess process;
  private final Map<String, PosixRegex> compiled = new HashMap<>();

  Regexes(GuestProcess process) {
    this.process = process;
  }

  PosixRegex get(String pattern) {
    if (compiled.size() == MOST_KEPT) {
      compiled.clear();
    }
    return compiled.computeIfAbsent(
        pattern,
        unused -> {
          OldMawk.checkPattern(process, pattern);
          return PosixRegex.compile(
              process,
              Strings.unescapePattern(pattern),
              PosixRegex.Syntax.EXTENDED,
              PosixRegex.Flag.QUOTING_IN_BRACKETS,
              PosixRegex.Flag.PLAIN_BRACES,
              PosixRegex.Flag.BYTES);
        });
  }

  /**
   * A space splits at runs of blanks, another single character at itself, and the rest by pattern.
   */
  List<String> split(String text, String separator) {
    if (separator.length() > 1) {
      return splitByPattern(text, separator);
    }
    boolean blanks = separator.equals(" ");
    List<String> pieces = new ArrayList<>();
    for (int start = 0; !text.isEmpty() && start <= text.length(); ) {
      int end = separator.isEmpty() ? Math.min(start + 1, text.length()) : start;
      while (!separator.isEmpty()
          && end < text.length()
          && !separates(text.charAt(end), separator.charAt(0))) {
        end++;
      }
      process.spend((long) NANOS_PER_PIECE + end - start);
      if (end > start || !(blanks || separator.isEmpty())) {
        add(pieces, text.substring(start, end));
      }
      start = separator.isEmpty() ? start + 1 : end + 1;
    }
    return pieces;
  }

  List<String> splitByPattern(String text, String pattern) {
    if (pattern.isEmpty()) {
      return split(text, "");
    }
    List<String> pieces = new ArrayList<>();
    Search search = get(pattern).search(text);
    int start = 0;
    for (Match match = search.next(); match != null; match = search.next()) {
      if (!match.isEmpty()) {
        add(pieces, text.substring(start, match.start()));
        start = match.end();
      }
    }
    if (!text.isEmpty()) {
      add(pieces, text.substring(start));
    }
    return pieces;
  }

  private static boolean separates(char c, char separator) {
    return separator == ' ' ? Numerals.isBlank(c) : c == separator;
  }

  private void add(List<String> pieces, String piece) {
    process.checkSize((long) pieces.size() * BYTES_PER_PIECE);
    pieces.add(piece);
  }
}
