package dev.createosemu;

import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;

/**
 * A program that a sandbox was asked to run, directly or by a script. Shell built-ins such as
 * {@code cd} and {@code echo} are not programs.
 *
 * @param program as it was named, such as {@code git} or {@code ./build.sh}
 * @param directory its working directory
 * @param exitCode 128 plus the signal's number if one killed it; empty while it runs, and if it
 *     never started
 */
public record CommandRun(
    String program,
    List<String> args,
    String directory,
    Instant startedAt,
    Answer answer,
    OptionalInt exitCode) {
  /** Copies the arguments. */
  public CommandRun {
    args = List.copyOf(args);
  }

  /** What answered a command. */
  public enum Answer {
    /** A stub that the test registered. */
    STUB,
    /** The emulator's own version of the program. */
    BUILT_IN,
    /** A script in the sandbox's filesystem. */
    SCRIPT,
    /** Nothing: a real sandbox would run it, so it needs a stub. */
    NOT_EMULATED,
    /** Nothing: it is missing or not executable, as it would be in a real sandbox. */
    NOT_FOUND,
    /** The real program, under {@link SandboxRuntime#DOCKER}. */
    REAL
  }
}
