package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.fs.Content;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.LongConsumer;

/** Lets a library read a file's bytes at any position. */
final class ContentChannel implements SeekableByteChannel {
  private static final int LARGEST_READ = 1 << 16;

  private final Content content;
  private final LongConsumer meter;
  private long position;
  private boolean open = true;

  /** The meter is told the size of each read. */
  ContentChannel(Content content, LongConsumer meter) {
    this.content = content;
    this.meter = meter;
  }

  static InputStream stream(Content content) {
    return Channels.newInputStream(new ContentChannel(content, bytes -> {}));
  }

  @Override
  public int read(ByteBuffer target) {
    long left = Math.max(0, content.size() - position);
    byte[] bytes = new byte[(int) Math.min(left, Math.min(target.remaining(), LARGEST_READ))];
    meter.accept(bytes.length);
    int count = content.read(position, bytes, 0, bytes.length);
    target.put(bytes);
    position += bytes.length;
    return count;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) throws IOException {
    if (newPosition < 0) {
      throw new IOException("position before the start");
    }
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return content.size();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
  }
}
