package dev.createosemu.internal.recording;

/** One exec or managed process of a recording. Its strings are byte strings, with placeholders. */
public record RecordedCommand(Invocation invocation, Outcome outcome) {}
