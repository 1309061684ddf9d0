package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.simulated.fs.Content;

/** Reads bytes that are in no filesystem: a here-document, or a generated file under /proc. */
final class ContentHandle extends Handle {
  private final Content content;
  private long position;

  ContentHandle(Content content) {
    this.content = content;
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    int count = content.read(position, buffer, offset, length);
    position += Math.max(0, count);
    return count;
  }
}
