package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.Locale;

/** A file on its way out, as long as it was when the download began. */
public final class Download implements AutoCloseable {
  private final Transfer transfer;
  private final GuestFiles.Reader file;
  private long position;

  Download(Transfer transfer, GuestFiles files) {
    this.transfer = transfer;
    try {
      file = files.download(transfer.path);
    } catch (OsException e) {
      throw refusalFor(e);
    }
  }

  /** Returns the nine permission bits. */
  public int mode() {
    return file.info().mode() & 0777;
  }

  /** Blocks to fill the buffer, and returns the count, or -1 at the end. */
  public int read(byte[] buffer) {
    if (position >= file.info().size()) {
      return -1;
    }
    int count = transfer.move(() -> file.read(buffer), transfer.sandbox.meter()::send);
    position += count;
    return count;
  }

  @Override
  public void close() {
    transfer.end(file::close);
  }

  private static Refusal refusalFor(OsException e) {
    String reason = e.reason().toLowerCase(Locale.ROOT);
    if (e.errno() == Errno.ELOOP) {
      return Refusal.invalid("refuse to read through symlink").in(Refusal.Form.ERROR);
    }
    if (e.errno() == Errno.ENOENT) {
      return Refusal.notFound("file not found");
    }
    return e.errno() == Errno.EISDIR
        ? Refusal.invalid(reason).in(Refusal.Form.ERROR)
        : Refusal.Kind.INTERNAL.because("open: " + reason);
  }
}
