package dev.createosemu.internal.recording.version1;

import java.util.List;

/**
 * One exec or managed process of a recording. Its strings are byte strings, with placeholders.
 *
 * @param maskedInUploads the names of the private values that its uploads held
 * @param ordinals the numbered placeholders for its own sandbox and for the values of its envs
 */
public record RecordedCommand(
    Invocation invocation, List<String> maskedInUploads, List<String> ordinals, Outcome outcome) {}
