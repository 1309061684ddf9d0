package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.text.Blocks;
import dev.createosemu.internal.simulated.commands.text.BusyLoop;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.function.ObjIntConsumer;

/** Feeds input to a checksum, and charges the sandbox's CPU for it. */
final class Hashing {
  private static final int BYTES_PER_STEP = 512;

  private Hashing() {}

  /** Returns how many bytes there were. */
  static long feed(
      GuestProcess process, Input input, long bytesPerSecond, ObjIntConsumer<byte[]> checksum) {
    if (process.fds().isZeroDevice(input.fd())) {
      BusyLoop.run(process);
    }
    long total =
        Blocks.readAll(
            input,
            (block, length) -> {
              process.step(length / BYTES_PER_STEP);
              checksum.accept(block, length);
            });
    // Only at the end: each wait refreshes the step budget, which endless input has to run out of.
    process.workload().processed(total, bytesPerSecond);
    return total;
  }
}
