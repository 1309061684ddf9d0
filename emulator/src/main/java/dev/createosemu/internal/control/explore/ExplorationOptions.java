package dev.createosemu.internal.control.explore;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which points to explore, and how to judge them.
 *
 * @param depth how many faults a run may have
 * @param maxRuns how many runs may follow the clean one
 * @param only whole words of a point's name, in which {@code *} is any text; none means all
 * @param except in the same form
 * @param repeatedCommands whether a command that ran twice is a duplicate
 * @param hangSeconds how long a run may take, or 0 to go by what its requests show
 */
public record ExplorationOptions(
    int depth,
    int maxRuns,
    List<String> only,
    List<String> except,
    boolean repeatedCommands,
    double hangSeconds) {
  public static final int USUAL_MAX_RUNS = 200;

  /** A plan holds the points that are still to run, and is sent with each call. */
  private static final int MOST_RUNS = 2000;

  public ExplorationOptions {
    require(depth == 1 || depth == 2, "depth must be 1 or 2, but was " + depth);
    require(
        maxRuns >= 1 && maxRuns <= MOST_RUNS,
        "the cap on runs must be from 1 to " + MOST_RUNS + ", but was " + maxRuns);
    require(
        hangSeconds >= 0, "the seconds until a hang must be at least 0, but were " + hangSeconds);
    require(
        Stream.concat(only.stream(), except.stream()).noneMatch(String::isBlank),
        "only and except take words of a point's name, but one is blank");
    require(
        depth == 2 || only.stream().noneMatch(each -> each.contains(FailurePoint.THEN)),
        "only names a point with two faults, which needs a depth of 2");
  }

  /** A point with one fault is also run if a chosen pair begins with it. */
  boolean chooses(FailurePoint point) {
    boolean isFirst = point.faults().size() == 1;
    return except.stream().noneMatch(each -> matches(each, point))
        && (only.isEmpty()
            || only.stream().anyMatch(each -> matches(isFirst ? firstOf(each) : each, point)));
  }

  static String firstOf(String pattern) {
    return pattern.split(FailurePoint.THEN, 2)[0];
  }

  /** A route does not match those under it, nor {@code #1} {@code #10}. */
  static boolean matches(String pattern, FailurePoint point) {
    String words =
        Stream.of(pattern.strip().split("\\*+", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining("[^,]*"));
    // "stream cut" is a whole name of its own.
    return Pattern.compile("(?<!\\w)" + words + "(?![\\w/-]| midway)").matcher(point.name()).find();
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
