package dev.createosemu.internal.machine;

/** Where a job's standard streams lead. */
public sealed interface JobStreams {
  /** Without input, it reads {@code /dev/null}, which some programs tell from an empty pipe. */
  record Pipes(boolean hasInput, Sink out, Sink err) implements JobStreams {}

  /** A pseudo-terminal of this many characters. */
  record OnTerminal(Sink screen, int rows, int columns) implements JobStreams {}

  /** All three are {@code /dev/null}. */
  record None() implements JobStreams {}
}
