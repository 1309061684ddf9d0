package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.platform.Refusal;
import java.util.Locale;

/** A file on its way out, as it was when the download began. */
public final class Download implements AutoCloseable {
  private final Transfer transfer;
  private final Content content;
  private final int mode;
  private long position;

  Download(Transfer transfer) {
    this.transfer = transfer;
    if (transfer.crossesSymlink()) {
      throw Refusal.invalid("refuse to read through symlink").in(Refusal.Form.ERROR);
    }
    try {
      Stat stat = transfer.files.stat(transfer.path);
      mode = stat.mode() & 0777;
      content = stat.node().content();
    } catch (OsException e) {
      throw refusalFor(e);
    }
    transfer.begin();
  }

  /** Returns the nine permission bits. */
  public int mode() {
    return mode;
  }

  /** Fills the buffer, and returns the count, or -1 at the end. */
  public int read(byte[] buffer) {
    int count = content.read(position, buffer, 0, buffer.length);
    if (count > 0) {
      position += count;
      transfer.proceed(() -> transfer.sandbox.meter().send(count));
    }
    return count;
  }

  @Override
  public void close() {
    transfer.end(() -> {});
  }

  private static Refusal refusalFor(OsException e) {
    String reason = e.reason().toLowerCase(Locale.ROOT);
    if (e.errno() == Errno.ENOENT) {
      return Refusal.notFound("file not found");
    }
    return e.errno() == Errno.EISDIR
        ? Refusal.invalid(reason).in(Refusal.Form.ERROR)
        : Refusal.Kind.INTERNAL.because("open: " + reason);
  }
}
