package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.internal.shared.JUnitSupport;

/**
 * What the emulator saw. It travels as a suppressed exception, which every runner and IDE shows.
 */
final class FailureReport extends RuntimeException {
  private FailureReport(String text) {
    super(text, null, false, false);
  }

  static FailureReport on(Emulator emulator) {
    try {
      return new FailureReport(JUnitSupport.report(emulator));
    } catch (IllegalStateException closed) {
      return new FailureReport("the test closed the emulator, whose seed was " + emulator.seed());
    }
  }
}
