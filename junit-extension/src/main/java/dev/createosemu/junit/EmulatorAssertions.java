package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;

/** The way into the AssertJ assertions. Import it statically, beside AssertJ's own. */
public final class EmulatorAssertions {
  private EmulatorAssertions() {}

  /** Begins checks on a whole emulator. */
  public static EmulatorAssert assertThat(Emulator emulator) {
    return new EmulatorAssert(emulator, Checker.STRICT);
  }

  /** Begins checks on one sandbox. */
  public static SandboxAssert assertThat(SandboxControl sandbox) {
    return new SandboxAssert(sandbox, Checker.STRICT);
  }
}
