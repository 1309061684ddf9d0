package dev.createosemu.internal.control.explore;

/**
 * What was wrong with a run, or why it proves nothing.
 *
 * @param summary a sentence
 */
public record Finding(Kind kind, String summary) {
  /** The last two accuse the code of nothing, and are no pass either. */
  public enum Kind {
    LEAK,
    DUPLICATE,
    WRONG_RESULT,
    HANG,
    NOT_REACHED,
    CANNOT_TELL;

    boolean accuses() {
      return this != NOT_REACHED && this != CANNOT_TELL;
    }
  }
}
