package dev.createosemu.internal.machine;

import java.util.Objects;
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

  /**
   * Reads what {@code waitpid} gives. A real-time signal, which has no name here, reads as KILL.
   */
  public static ExitStatus ofWaitStatus(int status) {
    int number = status & 0x7f;
    return number == 0
        ? of(status >> 8)
        : killedBy(Objects.requireNonNullElse(Signal.parse(Integer.toString(number)), Signal.KILL));
  }
}
