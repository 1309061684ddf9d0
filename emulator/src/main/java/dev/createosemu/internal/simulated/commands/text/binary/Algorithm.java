package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A message digest, with about the speed that one core of a server reaches. */
public enum Algorithm {
  MD5("MD5", 600),
  SHA1("SHA-1", 800),
  SHA256("SHA-256", 400),
  SHA512("SHA-512", 550);

  private final String jdkName;
  private final int megabytesPerSecond;

  Algorithm(String jdkName, int megabytesPerSecond) {
    this.jdkName = jdkName;
    this.megabytesPerSecond = megabytesPerSecond;
  }

  int hexLength() {
    return 2 * newDigest().getDigestLength();
  }

  String hexDigest(GuestProcess process, Input input) {
    MessageDigest digest = newDigest();
    Hashing.feed(
        process,
        input,
        megabytesPerSecond * 1_000_000L,
        (block, length) -> digest.update(block, 0, length));
    return HexFormat.of().formatHex(digest.digest());
  }

  private MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance(jdkName);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has " + jdkName, e);
    }
  }
}
