package dev.createosemu.internal.control.explore;

import java.util.List;

/**
 * How a test went, as its runner saw it.
 *
 * @param messages those of the assertions that failed, or that of the exception
 * @param seconds how long it has run, in real time
 */
public record Outcome(Kind kind, List<String> messages, double seconds) {
  /** How it ended, or that it has not. */
  public enum Kind {
    /** The runner did not say. */
    UNKNOWN,
    RETURNED,
    THREW,
    ASSERTION_FAILED,
    /** It is still going, and the runner asks whether to give up. */
    RUNNING,
    /** The runner has given up. */
    TIMED_OUT
  }
}
