package dev.createosemu.internal.control.report;

import dev.createosemu.internal.control.World;
import java.util.List;
import java.util.Optional;

/**
 * What fails a test that would otherwise pass: a replay's miss, an assertion in a stub's lambda, or
 * a gap that no exit code reported. To the guest each was only a command that failed, which a
 * script may have ignored.
 */
public final class UnseenFailure {
  private UnseenFailure() {}

  /** Returns it once. It works after the world's end too, when a replay knows of its last miss. */
  public static Optional<AssertionError> takeFrom(World world) {
    List<String> gaps = world.platform().context().gaps().takeUnreported();
    return world.stubs().takeFailure().or(() -> failureFor(gaps));
  }

  /** Returns what is known so far, and leaves it to be taken. */
  public static Optional<AssertionError> peekAt(World world) {
    List<String> gaps = world.platform().context().gaps().unreported();
    return world.stubs().peekFailure().or(() -> failureFor(gaps));
  }

  private static Optional<AssertionError> failureFor(List<String> gaps) {
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new AssertionError(
                "A hook, a background job or a command that never ended met what is not emulated."
                    + " Stub it, use the docker runtime, or set strict_commands to false:"
                    + Wording.lines(gaps.stream().map(Wording::shortened).toList())));
  }
}
