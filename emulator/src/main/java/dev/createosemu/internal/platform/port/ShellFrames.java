package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.machine.Job;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes what a shell's client sends: a type byte, a 4-byte length, and that much payload. */
final class ShellFrames {
  private static final int RESIZE = 1;
  private static final int LARGEST_PAYLOAD = 1 << 20;

  private final Job shell;
  private final ByteBuffer header = ByteBuffer.allocate(5);
  private @Nullable ByteBuffer payload;

  ShellFrames(Job shell) {
    this.shell = shell;
  }

  /** Takes bytes, cut anywhere. Returns false on a frame that is too large. */
  boolean accept(byte[] bytes) {
    for (byte next : bytes) {
      (payload == null ? header : payload).put(next);
      if (payload == null && !header.hasRemaining()) {
        int length = header.getInt(1);
        if (length < 0 || length > LARGEST_PAYLOAD) {
          header.clear();
          return false;
        }
        payload = ByteBuffer.allocate(length);
      }
      if (payload != null && !payload.hasRemaining()) {
        deliver(header.get(0), payload);
        header.clear();
        payload = null;
      }
    }
    return true;
  }

  private void deliver(int type, ByteBuffer frame) {
    if (type != RESIZE) {
      byte[] keys = new byte[frame.capacity()];
      frame.get(0, keys);
      shell.write(keys);
    } else if (frame.capacity() >= 4) {
      shell.resizeTerminal(frame.getChar(0), frame.getChar(2));
    }
  }
}
