package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.function.IntConsumer;

/** Reads one byte at a time, and counts the steps that such work costs. */
public final class ByteReader {
  private static final int BYTES_PER_STEP = 64;

  private final GuestProcess process;
  private final Input input;
  private long count;

  public ByteReader(GuestProcess process, Input input) {
    this.process = process;
    this.input = input;
  }

  /** Returns the next byte, or -1 at the end. */
  public int next() {
    if (++count % BYTES_PER_STEP == 0) {
      process.step();
    }
    return input.read();
  }

  public void forEach(IntConsumer action) {
    for (int next = next(); next >= 0; next = next()) {
      action.accept(next);
    }
  }
}
