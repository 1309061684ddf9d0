package dev.createosemu.internal.guest.os;

import org.jspecify.annotations.Nullable;

/**
 * How a process ended.
 *
 * @param code as a shell reports it: 0 to 255, and 128 plus the number after a signal
 */
public record ExitStatus(int code, @Nullable Signal signal) {
  public static ExitStatus of(int code) {
    return new ExitStatus(code & 0xff, null);
  }

  public static ExitStatus killedBy(Signal signal) {
    return new ExitStatus(128 + signal.number(), signal);
  }
}
