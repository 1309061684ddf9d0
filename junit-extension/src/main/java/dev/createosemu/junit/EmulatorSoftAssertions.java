package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractSoftAssertions;
import org.assertj.core.api.SoftAssertionsProvider;
import org.assertj.core.api.StandardSoftAssertionsProvider;

/**
 * AssertJ's soft assertions, with those on an emulator and a sandbox added. It collects failures
 * until {@code assertAll()}, and also works under AssertJ's {@code SoftAssertionsExtension}.
 */
public final class EmulatorSoftAssertions extends AbstractSoftAssertions
    implements StandardSoftAssertionsProvider {
  /** Starts with no failures. */
  public EmulatorSoftAssertions() {}

  /** Runs all the checks, and then fails with every one that did not hold. */
  public static void assertSoftly(Consumer<EmulatorSoftAssertions> checks) {
    SoftAssertionsProvider.assertSoftly(EmulatorSoftAssertions.class, checks);
  }

  /** Begins checks on a whole emulator. */
  public EmulatorAssert assertThat(Emulator emulator) {
    return new EmulatorAssert(emulator, Checker.collectingIn(this));
  }

  /** Begins checks on one sandbox. */
  public SandboxAssert assertThat(SandboxControl sandbox) {
    return new SandboxAssert(sandbox, Checker.collectingIn(this));
  }
}
