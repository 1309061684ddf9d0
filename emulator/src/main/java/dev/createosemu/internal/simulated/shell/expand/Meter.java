package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.os.GuestProcess;

/** Charges one growing result to the budgets for steps and memory. */
final class Meter {
  private static final int BYTES_COPIED_PER_STEP = 2048;
  private static final int BYTES_SCANNED_PER_STEP = 128;
  private static final int NANOS_PER_ITEM = 125;
  private static final int BYTES_PER_ITEM = 24;

  private final GuestProcess process;
  private long bytes;

  Meter(GuestProcess process) {
    this.process = process;
  }

  /** Charges for looking at each byte of a text. */
  static void scanned(GuestProcess process, String text) {
    process.step(text.length() / BYTES_SCANNED_PER_STEP);
  }

  void copied(long length) {
    bytes += length;
    process.checkSize(bytes);
    process.step(length / BYTES_COPIED_PER_STEP);
  }

  /** Charges for one more string in a list, besides its text. */
  void addedItem() {
    copied(BYTES_PER_ITEM);
    process.spend(NANOS_PER_ITEM);
  }
}
