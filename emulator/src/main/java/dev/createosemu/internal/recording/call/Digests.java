package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Makes the salted digests of one recording, from byte strings. */
public record Digests(String salt) {
  private static final int KEPT_BYTES = 8;

  public static MessageDigest named(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has " + algorithm, e);
    }
  }

  /** Returns what a program such as {@code sha256sum} prints. */
  public static String checksum(String algorithm, String data) {
    return HexFormat.of().formatHex(named(algorithm).digest(Bytes.toArray(data)));
  }

  public String of(String data) {
    MessageDigest digest = named("SHA-256");
    digest.update(Bytes.toArray(salt));
    return HexFormat.of().formatHex(digest.digest(Bytes.toArray(data)), 0, KEPT_BYTES);
  }
}
