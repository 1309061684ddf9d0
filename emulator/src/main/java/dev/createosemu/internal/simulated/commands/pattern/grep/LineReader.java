package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads lines a block at a time, since a NUL anywhere in a block makes grep call a file binary. */
public final class LineReader {
  private static final int BLOCK_BYTES = 32_768;
  private static final int NANOS_PER_LINE = 20;

  private final GuestProcess process;
  private final int fd;
  private final char terminator;
  private final boolean detectsBinary;
  private final byte[] buffer = new byte[BLOCK_BYTES];
  private String block = "";
  private int position;
  private long blockOffset;
  private long lineNumber;
  private long firstNul = -1;

  /** A line without its terminator. Numbers start at 1, and offsets at 0. */
  public record Line(String text, long number, long offset) {}

  public LineReader(GuestProcess process, int fd, GrepSettings settings) {
    this.process = process;
    this.fd = fd;
    this.terminator = settings.terminator();
    this.detectsBinary = terminator != '\0' && settings.binary() != GrepSettings.Binary.AS_TEXT;
  }

  @Nullable Line next() {
    process.spend(NANOS_PER_LINE);
    int end = block.indexOf(terminator, position);
    if (end < 0) {
      return nextAcrossBlocks();
    }
    var line = new Line(block.substring(position, end), ++lineNumber, offset());
    position = end + 1;
    return line;
  }

  private @Nullable Line nextAcrossBlocks() {
    long offset = offset();
    var text = new StringBuilder();
    while (position < block.length() || readBlock()) {
      int end = block.indexOf(terminator, position);
      process.checkSize((long) text.length() + block.length());
      text.append(block, position, end < 0 ? block.length() : end);
      position = end < 0 ? block.length() : end + 1;
      if (end >= 0) {
        break;
      }
    }
    return offset() == offset ? null : new Line(text.toString(), ++lineNumber, offset);
  }

  /** Whether a NUL has been seen so far. */
  boolean isBinary() {
    return firstNul >= 0;
  }

  /** Returns the offset of the first NUL seen so far, or -1. */
  public long firstNul() {
    return firstNul;
  }

  /** Returns how many bytes the lines read so far take. */
  public long offset() {
    return blockOffset + position;
  }

  /** Leaves a file at an earlier offset for whoever reads it next, if it can seek. */
  void rewindTo(long offset) {
    if (process.fds().isSeekable(fd)) {
      process.fds().seek(fd, process.fds().position(fd) - (blockOffset + block.length() - offset));
    }
  }

  private boolean readBlock() {
    int count = process.fds().read(fd, buffer, 0, buffer.length);
    blockOffset += block.length();
    position = 0;
    block = Bytes.toString(buffer, 0, Math.max(0, count));
    if (detectsBinary && block.indexOf('\0') >= 0) {
      firstNul = isBinary() ? firstNul : blockOffset + block.indexOf('\0');
      // As in GNU grep, NULs then end lines, which keeps those of a binary file short.
      block = block.replace('\0', terminator);
    }
    return count > 0;
  }
}
