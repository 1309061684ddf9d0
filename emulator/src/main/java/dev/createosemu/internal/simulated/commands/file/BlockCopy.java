package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.text.BusyLoop;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.util.Objects;

/** The copying that {@code dd} does. A block passes in pieces, so its size costs no heap. */
final class BlockCopy {
  private static final long BYTES_PER_CPU_SECOND = 2_000_000_000L;
  private static final int PIECE_BYTES = 1 << 17;
  private static final long ZEROS_AT_ONCE = 1L << 28;
  private static final long SMALLEST_NOTED_BUFFER = 1 << 20;

  private final Invocation call;
  private final GuestProcess process;
  private final Descriptors fds;
  private final DdOperands operands;
  private final int in;
  private final int out;
  private final byte[] piece;
  private final Duration startedAt;
  private Records read = Records.NONE;
  private Records written = Records.NONE;
  private long bytesWritten;
  private long secondsReported;

  BlockCopy(Invocation call, DdOperands operands, int in, int out) {
    this.call = call;
    this.process = call.process();
    this.fds = process.fds();
    this.operands = operands;
    this.in = in;
    this.out = out;
    this.piece = new byte[(int) Math.min(PIECE_BYTES, operands.blockBytes())];
    this.startedAt = process.kernel().uptime();
  }

  void run() {
    try {
      if (fds.isZeroDevice(in)) {
        copyZeros();
      } else {
        skip();
        copyBlocks();
      }
    } catch (OsException e) {
      boolean writing = e.errno() != Errno.EISDIR;
      String name =
          writing
              ? Objects.requireNonNullElse(operands.output(), "standard output")
              : Objects.requireNonNullElse(operands.input(), "standard input");
      String action =
          !writing ? "error reading " : operands.reblocks() ? "writing to " : "error writing ";
      call.error(action + quote(name) + ": " + e.reason());
    }
    report();
  }

  private void copyZeros() {
    long total = operands.totalBytes();
    holdBuffer(Math.min(total, operands.blockBytes()));
    if (total == Long.MAX_VALUE && fds.isNullDevice(out)) {
      BusyLoop.run(process);
    }
    try {
      while (bytesWritten < total) {
        writeZeros(Math.min(total - bytesWritten, ZEROS_AT_ONCE));
      }
    } finally {
      written = Records.of(bytesWritten, operands.blockBytes());
      read = new Records(written.whole + (bytesWritten < total ? 1 : 0), 0);
    }
  }

  private void skip() {
    if (fds.isSeekable(in)) {
      fds.seek(in, fds.position(in) + operands.skipBytes());
      return;
    }
    for (long left = operands.skipBytes(); left > 0; ) {
      int count = fds.read(in, piece, 0, (int) Math.min(left, piece.length));
      left = count < 0 ? 0 : left - count;
    }
  }

  private void copyBlocks() {
    long blockBytes = operands.blockBytes();
    for (long block = 0; block < operands.blocks(); block++) {
      long size = copyBlock();
      if (size == 0) {
        return;
      }
      holdBuffer(size);
      read = read.plus(size == blockBytes);
      boolean pads = size < blockBytes && operands.has("conv=sync");
      if (pads) {
        writeZeros(blockBytes - size);
      }
      written =
          operands.reblocks()
              ? Records.of(bytesWritten, blockBytes)
              : written.plus(pads || size == blockBytes);
    }
  }

  /** One read of a pipe or a terminal is a block, however short, unless fullblock is asked for. */
  private long copyBlock() {
    boolean fills = operands.has("iflag=fullblock") || fds.stat(in) != null;
    long size = 0;
    do {
      int count =
          fds.read(in, piece, 0, (int) Math.min(operands.blockBytes() - size, piece.length));
      if (count < 0) {
        break;
      }
      convertCase(count);
      write(count, () -> fds.write(out, piece, 0, count));
      size += count;
    } while (fills && size < operands.blockBytes());
    return size;
  }

  private void convertCase(int count) {
    boolean upper = operands.has("conv=ucase");
    if (upper || operands.has("conv=lcase")) {
      char first = upper ? 'a' : 'A';
      for (int i = 0; i < count; i++) {
        if (piece[i] >= first && piece[i] < first + 26) {
          piece[i] = (byte) (piece[i] ^ ('a' - 'A'));
        }
      }
    }
  }

  private void writeZeros(long count) {
    write(count, () -> fds.writeZeros(out, count));
    // Only zeros count as CPU time. Waiting for it renews the budget, which must go on bounding
    // real data.
    if (fds.stat(out) != null) {
      process.workload().processed(count, BYTES_PER_CPU_SECOND);
    }
  }

  private void write(long count, Runnable systemCall) {
    long sizeBefore = outputSize();
    try {
      systemCall.run();
    } catch (OsException e) {
      bytesWritten += Math.min(count, outputSize() - sizeBefore);
      throw e;
    }
    bytesWritten += count;
    if (operands.status().equals("progress") && elapsed().toSeconds() > secondsReported) {
      secondsReported = elapsed().toSeconds();
      process.err().print("\r" + transferLine());
    }
  }

  private long outputSize() {
    Stat stat = fds.stat(out);
    return stat == null ? 0 : stat.size();
  }

  /** The real program holds a whole block in memory, which is too much for a small shape. */
  private void holdBuffer(long bytes) {
    if (bytes >= SMALLEST_NOTED_BUFFER && bytes > process.workload().memoryBytes()) {
      process.workload().holdMemory(bytes);
    }
  }

  private void report() {
    if (!operands.status().equals("none")) {
      process.err().print(secondsReported > 0 ? "\n" : "");
      process.err().print(read + " records in\n" + written + " records out\n");
      if (!operands.status().equals("noxfer")) {
        process.err().println(transferLine());
      }
    }
  }

  private String transferLine() {
    double unthrottled = (double) Math.max(bytesWritten, PIECE_BYTES) / BYTES_PER_CPU_SECOND;
    double seconds = Math.max(unthrottled, Micros.toSeconds(Micros.of(elapsed())));
    String decimal = scaled(bytesWritten, 1000, "B");
    String sizes =
        bytesWritten < 1000
            ? ""
            : " ("
                + decimal
                + (bytesWritten < 1024 ? "" : ", " + scaled(bytesWritten, 1024, "iB"))
                + ")";
    return "%s %s%s copied, %s s, %s/s"
        .formatted(
            bytesWritten,
            bytesWritten == 1 ? "byte" : "bytes",
            sizes,
            PrintfFormat.of("%g").format(seconds),
            scaled((long) (bytesWritten / seconds), 1000, "B"));
  }

  private Duration elapsed() {
    return process.kernel().uptime().minus(startedAt);
  }

  private static String scaled(long bytes, int base, String suffix) {
    double value = (double) bytes / base;
    int unit = 0;
    for (; Math.rint(value) >= base; unit++) {
      value /= base;
    }
    return PrintfFormat.of(value < 9.95 ? "%.1f" : "%.0f").format(value)
        + " "
        + (base == 1000 ? "kMGTPE" : "KMGTPE").charAt(unit)
        + suffix;
  }

  private record Records(long whole, long partial) {
    static final Records NONE = new Records(0, 0);

    static Records of(long bytes, long blockBytes) {
      return new Records(bytes / blockBytes, bytes % blockBytes == 0 ? 0 : 1);
    }

    Records plus(boolean isWhole) {
      return isWhole ? new Records(whole + 1, partial) : new Records(whole, partial + 1);
    }

    @Override
    public String toString() {
      return whole + "+" + partial;
    }
  }
}
