package dev.createosemu.internal.control.explore;

import java.util.List;

/**
 * What to report for one run.
 *
 * @param message the whole text, or {@code ""} if there is nothing to say
 */
public record Verdict(Kind kind, String message, List<Finding> findings) {
  public static final Verdict PASSED = new Verdict(Kind.PASSED, "", List.of());
  static final Verdict RUNNING = new Verdict(Kind.RUNNING, "", List.of());

  /** How a test runner shows it. */
  public enum Kind {
    PASSED,
    FAILED,
    SKIPPED,
    /** There is no verdict yet, since the test may still end. */
    RUNNING
  }
}
