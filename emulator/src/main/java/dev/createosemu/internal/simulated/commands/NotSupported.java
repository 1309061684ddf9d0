package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.simulated.os.ErrorOutput;

/** A failure that the real program might not have had. Reporting it tells the test so. */
public final class NotSupported extends CommandFailure {
  public NotSupported(String message) {
    super(message);
  }

  public NotSupported(int exitCode, String message) {
    super(exitCode, message);
  }

  @Override
  public NotSupported reworded(String message) {
    return new NotSupported(exitCode(USUAL_CODE), message);
  }

  @Override
  public void report(ErrorOutput err, String prefix) {
    err.printGap(prefix + reason());
  }
}
