package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Data on its way in. Its start is held, to be compared with care, and the rest as a digest. */
public final class Payload {
  private static final int MOST_HELD = 8 << 20;
  private static final int MOST_HELD_OF_ARCHIVE = 64 << 20;

  private final StringBuilder start = new StringBuilder();
  private final MessageDigest rest = Digests.named("SHA-256");
  private int mostHeld = MOST_HELD;
  private long size;

  public static Payload of(String data) {
    var payload = new Payload();
    payload.add(data);
    return payload;
  }

  public void add(String data) {
    int done = hold(data, 0);
    if (done < data.length() && mostHeld == MOST_HELD && size < MOST_HELD + 1L) {
      mostHeld = Archives.startsOne(start.substring(0, 512)) ? MOST_HELD_OF_ARCHIVE : MOST_HELD;
      done = hold(data, done);
    }
    rest.update(Bytes.toArray(data.substring(done)));
    size += data.length();
  }

  long size() {
    return size;
  }

  String start() {
    return start.toString();
  }

  /** Returns the digest of what is not held, or {@code ""}. Ask once. */
  String rest() {
    return size == start.length() ? "" : HexFormat.of().formatHex(rest.digest());
  }

  private int hold(String data, int from) {
    int end = from + Math.min(data.length() - from, mostHeld - start.length());
    start.append(data, from, end);
    return end;
  }
}
