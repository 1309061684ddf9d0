package dev.createosemu.internal.machine;

import org.jspecify.annotations.Nullable;

/** Where a job's standard streams lead. */
public sealed interface JobStreams {
  /**
   * Without input, it reads {@code /dev/null}, which some programs tell from an empty pipe.
   *
   * @param wholeInput all that the caller will write before it closes the input, if it knows that
   */
  record Pipes(boolean hasInput, @Nullable String wholeInput, Sink out, Sink err)
      implements JobStreams {
    public Pipes(boolean hasInput, Sink out, Sink err) {
      this(hasInput, null, out, err);
    }
  }

  /** A pseudo-terminal of this many characters. */
  record OnTerminal(Sink screen, int rows, int columns) implements JobStreams {}

  /** All three are {@code /dev/null}. */
  record None() implements JobStreams {}
}
