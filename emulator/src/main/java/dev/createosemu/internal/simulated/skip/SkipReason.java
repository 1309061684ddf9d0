package dev.createosemu.internal.simulated.skip;

import dev.createosemu.internal.machine.Paths;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a command's failure may be the emulator's doing.
 *
 * @param subject what was missing, for the kinds that name something
 */
record SkipReason(Kind kind, String subject) {
  static final SkipReason NOT_EMULATED = new SkipReason(Kind.OTHER, "it is not emulated");
  static final SkipReason UNANSWERED_URL =
      new SkipReason(Kind.OTHER, "no stub answers for its URL");
  static final SkipReason SKIPPED_INPUT = new SkipReason(Kind.OTHER, "its input was skipped");
  static final SkipReason UNKNOWN_RESULT =
      new SkipReason(Kind.OTHER, "it depends on the result of a skipped command");

  enum Kind {
    PROGRAM,
    PROGRAM_AT_PATH,
    FILE,
    DIRECTORY,
    ACCOUNT,
    OTHER
  }

  static SkipReason program(String name) {
    return new SkipReason(Kind.PROGRAM, name);
  }

  static SkipReason programAt(String path) {
    return new SkipReason(Kind.PROGRAM_AT_PATH, path);
  }

  static SkipReason file(String path) {
    return new SkipReason(Kind.FILE, path);
  }

  static SkipReason directory(String path) {
    return new SkipReason(Kind.DIRECTORY, path);
  }

  static SkipReason account(String name) {
    return new SkipReason(Kind.ACCOUNT, name);
  }

  /** Returns the reason that the log gives for a skip. */
  String reason() {
    return switch (kind) {
      case PROGRAM -> "an earlier command may have installed " + subject;
      case PROGRAM_AT_PATH, FILE, ACCOUNT -> "an earlier command may have made " + subject;
      case DIRECTORY -> "an earlier command may have made it";
      case OTHER -> subject;
    };
  }

  /**
   * Says what else a strict build needs, if it lacks what a stub stood in for.
   *
   * @param failed the program that failed, unless it was a part of the shell
   */
  Optional<String> remedy(@Nullable CommandLine failed) {
    String orStub = failed == null ? "" : ", or stub " + failed.program();
    return switch (kind) {
      case PROGRAM, PROGRAM_AT_PATH ->
          Optional.of("installed %s, stub %s too".formatted(subject, subject));
      case FILE, DIRECTORY ->
          Paths.parent(subject).matches("(/usr(/local)?)?/s?bin")
              ? program(subject).remedy(failed)
              : Optional.of(
                  "made %s, have a command stub write it, or a file under it%s"
                      .formatted(subject, orStub));
      case ACCOUNT ->
          Optional.of(
              "made the user or group %s, have the Dockerfile add it when it is missing%s"
                  .formatted(subject, orStub));
      case OTHER -> Optional.empty();
    };
  }
}
