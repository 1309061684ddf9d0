package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.simulated.fs.Stat;
import org.jspecify.annotations.Nullable;

/** An open file description, which descriptors in several processes may share. */
abstract class Handle {
  private int references;

  /** Blocks for at least one byte, and returns how many were read, or -1 at the end. */
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    throw Errno.EBADF.exception();
  }

  /** Blocks until all is written. */
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    throw Errno.EBADF.exception();
  }

  /** Whether a read would return at once. */
  boolean isReadable() {
    return true;
  }

  /** Writes one of the emulator's own messages, if this leads outside. It never blocks. */
  void force(byte[] message) {}

  @Nullable Stat stat() {
    return null;
  }

  void closed() {}

  final boolean isOpen() {
    return references > 0;
  }

  final void retain() {
    references++;
  }

  /** Drops a reference without closing, for a handle that is about to get another. */
  final void forget() {
    references--;
  }

  final void release() {
    if (--references == 0) {
      closed();
    }
  }
}
