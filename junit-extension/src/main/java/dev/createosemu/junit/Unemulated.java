package dev.createosemu.junit;

import dev.createosemu.CommandRun;
import dev.createosemu.Emulator;
import java.util.List;

/** Finds the commands that a real sandbox would have run, and the emulator could not. */
final class Unemulated {
  private Unemulated() {}

  static List<String> in(Emulator emulator) {
    return emulator.sandboxes().stream()
        .flatMap(sandbox -> emulator.sandbox(sandbox.id()).commands().stream())
        .filter(run -> run.answer() == CommandRun.Answer.NOT_EMULATED)
        .map(Lines::commandLine)
        .distinct()
        .toList();
  }
}
