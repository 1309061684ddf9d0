package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.text.Bytes;
import java.util.Locale;

/** A file on its way in. It is written in place, and removed unless the upload is completed. */
public final class Upload implements AutoCloseable {
  private final Transfer transfer;
  private final GuestFiles.Writer file;
  private long size;
  private boolean complete;

  Upload(Transfer transfer, GuestFiles files) {
    this.transfer = transfer;
    try {
      file = files.upload(transfer.path);
    } catch (OsException e) {
      throw switch (e.errno()) {
        case ENOTDIR -> failure("mkdir: mkdir " + files.fileAbove(transfer.path), e);
        case ELOOP -> Refusal.invalid("refuse to write through symlink").in(Refusal.Form.TEXT);
        case ENOSPC -> failure("write: write " + transfer.path, e);
        default -> failure("create", e);
      };
    } catch (BudgetExceededException e) {
      throw overBudget(e);
    }
  }

  /** Appends bytes, and blocks until they are written. */
  public void write(byte[] buffer, int length) {
    if (size + length > FileTransfers.LARGEST_FILE_BYTES) {
      throw FileTransfers.tooLarge().in(Refusal.Form.TEXT);
    }
    size +=
        transfer.move(
            () -> writing(length, () -> file.append(buffer, length)),
            transfer.sandbox.meter()::receive);
  }

  /** Keeps the file, and returns its size. */
  public long complete() {
    transfer.move(() -> writing(0, file::flush), none -> {});
    complete = true;
    return size;
  }

  @Override
  public void close() {
    transfer.end(() -> file.close(complete));
  }

  private int writing(int length, Runnable write) {
    try {
      write.run();
      return length;
    } catch (OsException e) {
      throw failure("write: write " + transfer.path, e);
    } catch (BudgetExceededException e) {
      throw overBudget(e);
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
