package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Which lines grep selects in a file, and what it reports of them.
 *
 * @param mostLines how many lines may be selected in one file
 * @param before lines of context before each selected one
 * @param after lines of context after each selected one
 * @param terminator what ends a line
 */
public record GrepSettings(
    Report report,
    Binary binary,
    boolean invert,
    long mostLines,
    long before,
    long after,
    char terminator) {

  public enum Report {
    LINES,
    COUNT,
    FILES_WITH_MATCH,
    FILES_WITHOUT_MATCH,
    NOTHING
  }

  /** What becomes of a file that is not text. */
  public enum Binary {
    SUMMARIZE,
    AS_TEXT,
    SKIP
  }

  static GrepSettings of(Invocation call) {
    Arguments args = call.args();
    long context = contextLength(args.value("C", "0"));
    return new GrepSettings(
        report(args),
        binary(args),
        args.has("v"),
        mostLines(args.value("m", "-1")),
        args.has("B") ? contextLength(args.value("B", "")) : context,
        args.has("A") ? contextLength(args.value("A", "")) : context,
        args.has("z") ? '\0' : '\n');
  }

  private static Report report(Arguments args) {
    if (args.has("q")) {
      return Report.NOTHING;
    }
    return switch (args.lastOf("l", "L")) {
      case "l" -> Report.FILES_WITH_MATCH;
      case "L" -> Report.FILES_WITHOUT_MATCH;
      default -> args.has("c") ? Report.COUNT : Report.LINES;
    };
  }

  private static Binary binary(Arguments args) {
    String type =
        switch (args.lastOf("a", "I", "binary-files")) {
          case "a" -> "text";
          case "I" -> "without-match";
          default -> args.value("binary-files", "binary");
        };
    return switch (type) {
      case "binary" -> Binary.SUMMARIZE;
      case "text" -> Binary.AS_TEXT;
      case "without-match" -> Binary.SKIP;
      default -> throw new CommandFailure("unknown binary-files type");
    };
  }

  private static long mostLines(String text) {
    Long count = number(text);
    if (count == null) {
      throw new CommandFailure("invalid max count");
    }
    return count < 0 ? Long.MAX_VALUE : count;
  }

  private static long contextLength(String text) {
    Long length = number(text);
    if (length == null || length < 0) {
      throw new CommandFailure(text + ": invalid context length argument");
    }
    return length;
  }

  private static @Nullable Long number(String text) {
    if (!text.matches("[-+]?\\d{1,100}")) {
      return null;
    }
    return new BigInteger(text).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }
}
