package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Reads input in large pieces. */
public final class Blocks {
  static final int BLOCK_BYTES = 32_768;

  private Blocks() {}

  /** Passes on up to {@code most} bytes as they arrive, and returns how many there were. */
  public static long read(Input input, long most, ObjIntConsumer<byte[]> consumer) {
    byte[] block = new byte[(int) Math.min(most, BLOCK_BYTES)];
    long total = 0;
    while (total < most) {
      int count = input.read(block, 0, (int) Math.min(most - total, block.length));
      if (count < 0) {
        break;
      }
      consumer.accept(block, count);
      total += count;
    }
    return total;
  }

  public static long readAll(Input input, ObjIntConsumer<byte[]> consumer) {
    return read(input, Long.MAX_VALUE, consumer);
  }

  /** Returns this many bytes, or fewer only at the end of the input. */
  public static byte[] readFull(Input input, int length) {
    byte[] bytes = new byte[length];
    int filled = 0;
    while (filled < length && input.peek() >= 0) {
      filled += input.read(bytes, filled, length - filled);
    }
    return filled == length ? bytes : Arrays.copyOf(bytes, filled);
  }

  /** Passes on up to {@code most} bytes in pieces of one size. The last may be shorter. */
  public static void forEachFull(Input input, int size, long most, Consumer<byte[]> consumer) {
    for (long left = most; left > 0 && input.peek() >= 0; left -= size) {
      consumer.accept(readFull(input, (int) Math.min(size, left)));
    }
  }

  /** Passes over up to {@code most} bytes, without reading them where that can be avoided. */
  public static long skip(GuestProcess process, Input input, long most) {
    long left = remaining(process, input);
    if (left < 0) {
      return read(input, most, (block, count) -> {});
    }
    long skipped = Math.min(left, most);
    process.fds().seek(input.fd(), process.fds().position(input.fd()) + skipped);
    return skipped;
  }

  /** Returns how many bytes of a stored file are yet to be read, or -1 if only reading can tell. */
  public static long remaining(GuestProcess process, Input input) {
    Descriptors fds = process.fds();
    Stat stat = fds.stat(input.fd());
    if (stat == null || !stat.isRegular() || !fds.isSeekable(input.fd()) || input.available() > 0) {
      return -1;
    }
    return Math.max(0, stat.size() - fds.position(input.fd()));
  }
}
