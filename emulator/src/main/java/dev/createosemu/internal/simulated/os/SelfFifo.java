package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.SelfSignals;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.text.Bytes;

/** {@code /run/self}: a line written here asks the platform to pause or delete the sandbox. */
public final class SelfFifo extends Handle {
  static final String NAME = "self";

  private final SelfSignals signals;

  SelfFifo(Hypervisor hypervisor) {
    this.signals = new SelfSignals(hypervisor);
  }

  public static void install(FileAccess files, String path) {
    files.makeSpecial(path, FileType.FIFO, NAME, 0666);
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    // The agent holds the FIFO open and takes every line, so another reader waits for ever.
    process.await(() -> false);
    return -1;
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    signals.write(Bytes.toString(buffer, offset, length));
  }
}
