package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.resources.Traffic;
import java.time.Duration;
import java.util.List;

/** What came of a recorded command. */
public sealed interface Outcome {
  /** It ran to its end. */
  record Ran(List<Moment> steps, List<FileChange> files, Cost cost, ExitStatus status)
      implements Outcome {}

  /** Its program could not be started. */
  record NotStarted(Errno errno) implements Outcome {}

  /** The reason is text that can follow "because". */
  record Unreplayable(String reason) implements Outcome {}

  /** What it used. The memory is its peak, and the limit is its shape's, or 0 if unknown. */
  record Cost(Duration cpuTime, long memoryBytes, long memoryLimitBytes, Traffic traffic) {}

  /** One thing that happened while it ran. */
  sealed interface Moment {}

  /** Time in which nothing passed. */
  record Pause(Duration length) implements Moment {}

  /** Bytes that passed through one of its streams. */
  record Passed(Descriptor through, String data) implements Moment {}

  /** The caller closed its input. */
  record InputClosed() implements Moment {}

  /** A standard stream. */
  enum Descriptor {
    STDIN,
    STDOUT,
    STDERR
  }
}
