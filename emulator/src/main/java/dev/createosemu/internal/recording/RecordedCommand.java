package dev.createosemu.internal.recording;

import java.util.List;

/**
 * One exec or managed process of a recording. Its strings are byte strings, with placeholders.
 *
 * @param maskedInUploads the names of the private values that its uploads held
 * @param ordinals the numbered placeholders for its own sandbox and for the values of its envs
 */
public record RecordedCommand(
    Invocation invocation, List<String> maskedInUploads, List<String> ordinals, Outcome outcome) {
  public RecordedCommand with(Outcome other) {
    return new RecordedCommand(invocation, maskedInUploads, ordinals, other);
  }
}
