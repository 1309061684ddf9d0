package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket frame, unmasked.
 *
 * @param type its first byte, in hex
 */
public record Frame(String type, String payload) {
  private static final int TWO_BYTES = 126;
  private static final int EIGHT_BYTES = 127;

  /** Takes the first frame out of the buffer, if all of it is there. */
  static @Nullable Frame take(StringBuilder buffer) {
    if (buffer.length() < 2) {
      return null;
    }
    long length = buffer.charAt(1) & 0x7f;
    int maskAt = length == TWO_BYTES ? 4 : length == EIGHT_BYTES ? 10 : 2;
    boolean isMasked = buffer.charAt(1) >= 0x80;
    int start = maskAt + (isMasked ? 4 : 0);
    if (buffer.length() < start) {
      return null;
    }
    for (int i = 2; i < maskAt; i++) {
      length = (i == 2 ? 0 : length << 8) | buffer.charAt(i);
    }
    if (length < 0 || buffer.length() - start < length) {
      return null;
    }
    char[] payload = new char[(int) length];
    for (int i = 0; i < payload.length; i++) {
      payload[i] =
          (char) (buffer.charAt(start + i) ^ (isMasked ? buffer.charAt(maskAt + i % 4) : 0));
    }
    var frame = new Frame(HexFormat.of().toHexDigits((byte) buffer.charAt(0)), new String(payload));
    buffer.delete(0, start + payload.length);
    return frame;
  }

  /** Returns it as a server sends it. */
  public String onWire() {
    int length = payload.length();
    ByteBuffer head = ByteBuffer.allocate(10).put((byte) HexFormat.fromHexDigits(type));
    if (length < TWO_BYTES) {
      head.put((byte) length);
    } else if (length <= 0xffff) {
      head.put((byte) TWO_BYTES).putShort((short) length);
    } else {
      head.put((byte) EIGHT_BYTES).putLong(length);
    }
    return Bytes.toString(head.array(), 0, head.position()) + payload;
  }
}
