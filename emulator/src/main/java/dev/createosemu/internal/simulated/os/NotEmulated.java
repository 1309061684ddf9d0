package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Paths;

/**
 * Stands for a program that a real sandbox would run and the emulator cannot. It never succeeds.
 */
public final class NotEmulated implements Program {
  public static final int EXIT_CODE = 127;

  @Override
  public int run(GuestProcess process) {
    process.tree().noteGap(String.join(" ", process.arguments()));
    String name = Paths.name(process.arguments().get(0));
    process
        .err()
        .println(
            ("%s: not emulated; say what it does with a command stub, from Java"
                    + " (Emulator.stub) or with POST /_emulator/stubs/commands")
                .formatted(name));
    return EXIT_CODE;
  }
}
