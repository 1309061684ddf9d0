package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.function.IntConsumer;

/** Reads one byte at a time, and counts the steps that such work costs. */
public record ByteReader(GuestProcess process, Input input) {
  private static final int NANOS_PER_BYTE = 8;

  /** Returns the next byte, or -1 at the end. */
  public int next() {
    process.spend(NANOS_PER_BYTE);
    return input.read();
  }

  public void forEach(IntConsumer action) {
    for (int next = next(); next >= 0; next = next()) {
      action.accept(next);
    }
  }
}
