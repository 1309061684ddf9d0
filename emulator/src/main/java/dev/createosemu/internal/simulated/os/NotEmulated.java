package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Bytes;

/**
 * Stands for a program that a real sandbox would run and the emulator cannot. It never succeeds.
 */
public final class NotEmulated implements Program {
  public static final int EXIT_CODE = 127;

  private final String nearMiss;

  /** Takes what there is to say of the closest stub, which may be nothing. */
  NotEmulated(String nearMiss) {
    this.nearMiss = nearMiss;
  }

  @Override
  public int run(GuestProcess process) {
    String name = Paths.name(process.arguments().get(0));
    try {
      process
          .err()
          .println(
              ("%s: not emulated; say what it does with a command stub, from Java"
                      + " (Emulator.stub) or with POST /_emulator/stubs/commands")
                  .formatted(name));
    } finally {
      // Even if a closed pipe has killed it.
      process.tree().noteUnanswered(process.arguments());
    }
    if (!nearMiss.isEmpty()) {
      process.err().println(Bytes.fromText(nearMiss));
    }
    return EXIT_CODE;
  }
}
