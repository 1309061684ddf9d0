package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a descriptor that other commands will read next, and so leaves it just after the last byte
 * that was taken. Traps run while it waits.
 */
public final class SharedInput implements AutoCloseable {
  public static final int END = -1;
  public static final int TIMED_OUT = -2;

  private static final int READ_AHEAD_BYTES = 256;

  private final Shell shell;
  private final GuestProcess process;
  private final int fd;
  private final @Nullable Duration deadline;
  private final byte[] buffer;
  private int position;
  private int limit;

  public SharedInput(Shell shell, int fd, @Nullable Duration timeout) {
    this.shell = shell;
    this.process = shell.process();
    this.fd = fd;
    this.deadline = timeout == null ? null : process.kernel().uptime().plus(timeout);
    this.buffer = new byte[process.fds().isSeekable(fd) ? READ_AHEAD_BYTES : 1];
  }

  /** Returns a line with its newline, or null if there is none or it cannot be read. */
  public static @Nullable String readLine(Shell shell, int fd) {
    try (var input = new SharedInput(shell, fd, null)) {
      return input.readThrough('\n');
    } catch (OsException unreadable) {
      return null;
    }
  }

  /** Returns the bytes up to and with the terminator, or null at the end. */
  public @Nullable String readThrough(char terminator) {
    var record = new StringBuilder();
    for (int next = read(); next >= 0; next = read()) {
      process.checkSize(record.append((char) next).length());
      if (next == terminator) {
        break;
      }
    }
    return record.isEmpty() ? null : record.toString();
  }

  /** Returns a byte, {@link #END} or {@link #TIMED_OUT}. */
  public int read() {
    if (position == limit) {
      if (!awaitData()) {
        return TIMED_OUT;
      }
      position = 0;
      limit = Math.max(0, process.fds().read(fd, buffer, 0, buffer.length));
    }
    return position < limit ? buffer[position++] & 0xFF : END;
  }

  @Override
  public void close() {
    Descriptors fds = process.fds();
    if (position < limit && fds.isSeekable(fd)) {
      fds.seek(fd, fds.position(fd) - (limit - position));
    }
  }

  private boolean awaitData() {
    while (!process.fds().isReadable(fd) || process.signals().hasPending()) {
      BooleanSupplier ready = () -> process.fds().isReadable(fd) || process.signals().hasPending();
      if (deadline == null) {
        process.await(ready);
      } else if (!process.await(ready, deadline.minus(process.kernel().uptime()))) {
        return false;
      }
      shell.traps().runDue();
    }
    return true;
  }
}
