package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Bytes;

/**
 * Stands for a program that a real sandbox would run and the emulator cannot. It never succeeds.
 *
 * @param nearMiss what there is to say of the closest stub, which may be nothing
 */
public record NotEmulated(String nearMiss) implements Program {
  public static final int EXIT_CODE = 127;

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
