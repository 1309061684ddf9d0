package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.platform.Refusal;
import java.util.Locale;

/** A file on its way in. It is written in place, and removed unless the upload is completed. */
public final class Upload implements AutoCloseable {
  private final Transfer transfer;
  private final Node file;
  private long size;
  private boolean complete;

  Upload(Transfer transfer) {
    this.transfer = transfer;
    checkPath();
    try {
      transfer.files.makeDirectories(Paths.parent(transfer.path));
      file = transfer.files.createIfMissing(transfer.path, 0644);
      file.setContent(Content.EMPTY);
    } catch (OsException e) {
      throw failure(e.errno() == Errno.ENOSPC ? "write: write " + transfer.path : "create", e);
    } catch (BudgetExceededException e) {
      throw overBudget(e);
    }
    file.retain();
    transfer.begin();
    transfer.sandbox.machine().poke();
  }

  /** Appends bytes. */
  public void write(byte[] buffer, int length) {
    if (size + length > FileTransfers.LARGEST_FILE_BYTES) {
      throw FileTransfers.tooLarge().in(Refusal.Form.TEXT);
    }
    transfer.proceed(() -> append(buffer, length));
  }

  /** Keeps the file, and returns its size. */
  public long complete() {
    complete = true;
    return size;
  }

  @Override
  public void close() {
    transfer.end(
        () -> {
          if (!transfer.sandbox.status().isFinal()) {
            Stat present = transfer.files.lstatOrNull(transfer.path);
            if (!complete && present != null && present.node().equals(file)) {
              transfer.files.unlink(transfer.path);
            }
            file.release();
            transfer.sandbox.machine().poke();
          }
        });
  }

  private void append(byte[] buffer, int length) {
    transfer.sandbox.meter().receive(length);
    try {
      file.setContent(file.content().write(size, buffer, 0, length));
    } catch (OsException e) {
      throw failure("write: write " + transfer.path, e);
    } catch (BudgetExceededException e) {
      throw overBudget(e);
    }
    size += length;
    transfer.sandbox.machine().poke();
  }

  private void checkPath() {
    for (String ancestor : transfer.components()) {
      Stat stat = transfer.files.statOrNull(ancestor);
      if (stat != null && !stat.isDirectory() && !ancestor.equals(transfer.path)) {
        throw failure("mkdir: mkdir " + ancestor, Errno.ENOTDIR.exception());
      }
    }
    if (transfer.crossesSymlink()) {
      throw Refusal.invalid("refuse to write through symlink").in(Refusal.Form.TEXT);
    }
    if (transfer.files.isDirectory(transfer.path)) {
      throw failure("create", Errno.EISDIR.exception());
    }
  }

  private static Refusal failure(String action, OsException cause) {
    return Refusal.Kind.INTERNAL
        .because(Bytes.toText(action) + ": " + cause.reason().toLowerCase(Locale.ROOT))
        .in(Refusal.Form.TEXT);
  }

  private static Refusal overBudget(BudgetExceededException cause) {
    return Refusal.Kind.OUT_OF_STORAGE.because(String.valueOf(cause.getMessage()));
  }
}
