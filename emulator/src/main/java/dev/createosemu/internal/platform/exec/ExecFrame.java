package dev.createosemu.internal.platform.exec;

import org.jspecify.annotations.Nullable;

/** One line of a streamed exec. Exactly one part is set, but for an error with an exit code. */
public record ExecFrame(
    @Nullable String stdout,
    @Nullable String stderr,
    @Nullable Boolean hb,
    @Nullable Integer exitCode,
    @Nullable String error) {
  static final ExecFrame HEARTBEAT = new ExecFrame(null, null, true, null, null);

  static ExecFrame output(Stream stream, String text) {
    return stream == Stream.STDOUT
        ? new ExecFrame(text, null, null, null, null)
        : new ExecFrame(null, text, null, null, null);
  }

  static ExecFrame end(@Nullable Integer exitCode, @Nullable String error) {
    return new ExecFrame(null, null, null, exitCode, error);
  }
}
