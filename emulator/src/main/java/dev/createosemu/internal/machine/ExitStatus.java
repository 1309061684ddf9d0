package dev.createosemu.internal.machine;

import org.jspecify.annotations.Nullable;

/**
 * How a process ended.
 *
 * @param code as a shell reports it: 0 to 255, and 128 plus the number after a signal
 */
public record ExitStatus(int code, @Nullable Signal signal) {
  /** What a shell gives for a program that is missing. */
  public static final int NOT_FOUND = 127;

  public static ExitStatus of(int code) {
    return new ExitStatus(code & 0xff, null);
  }

  public static ExitStatus killedBy(Signal signal) {
    return new ExitStatus(128 + signal.number(), signal);
  }
}
