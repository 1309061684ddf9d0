package dev.createosemu.internal.control;

import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.time.WorldClock;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.IntSupplier;

/** A sandbox's file, read piece by piece from outside the world, so that it is never held whole. */
public final class OpenFile implements Closeable {
  private static final int PIECE_BYTES = 1 << 18;

  private final WorldClock clock;
  private final SandboxFiles files;
  private final GuestFiles.Reader reader;

  OpenFile(WorldClock clock, SandboxFiles files, GuestFiles.Reader reader) {
    this.clock = clock;
    this.files = files;
    this.reader = reader;
  }

  /** Stops at the size that it had when it was opened, since a guest may write for ever. */
  public void copyTo(OutputStream out) throws IOException {
    // A file under /proc has content but no size.
    long left = reader.info().size() == 0 ? Long.MAX_VALUE : reader.info().size();
    byte[] piece = new byte[PIECE_BYTES];
    for (int count; left > 0 && (count = onMachine(() -> reader.read(piece))) > 0; left -= count) {
      out.write(piece, 0, (int) Math.min(count, left));
    }
  }

  @Override
  public void close() {
    clock.complete(() -> files.close(reader));
  }

  private int onMachine(IntSupplier read) throws IOException {
    try {
      return clock.complete(() -> files.reading(unused -> read.getAsInt()));
    } catch (WrongStatusException | OsException e) {
      throw new IOException("the file can no longer be read", e);
    }
  }
}
