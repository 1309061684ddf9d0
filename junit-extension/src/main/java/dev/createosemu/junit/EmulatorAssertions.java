package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;

/** The way into the AssertJ assertions. Import it statically, beside AssertJ's own. */
public final class EmulatorAssertions {
  private EmulatorAssertions() {}

  public static EmulatorAssert assertThat(Emulator emulator) {
    return new EmulatorAssert(emulator);
  }

  public static SandboxAssert assertThat(SandboxControl sandbox) {
    return new SandboxAssert(sandbox);
  }
}
