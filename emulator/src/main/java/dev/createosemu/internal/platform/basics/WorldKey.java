package dev.createosemu.internal.platform.basics;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The API key that only one of a server's named worlds takes. It holds the world's name, so it is
 * known for what it is anywhere, even after that world has ended.
 */
public record WorldKey(String world, String secret) {
  /** The form of a world's name. */
  public static final String NAME = "[0-9a-f]{12}";

  private static final String PREFIX = "emulator-world-";
  private static final Pattern FORM = Pattern.compile(PREFIX + "(" + NAME + ")-[0-9a-f]{32}");

  /** The source must not be a world's own, which two worlds of one seed have in common. */
  public static WorldKey drawnFrom(RandomGenerator random) {
    byte[] bytes = new byte[22];
    random.nextBytes(bytes);
    String hex = HexFormat.of().formatHex(bytes);
    return new WorldKey(hex.substring(0, 12), hex.substring(12));
  }

  /** Returns the name in a key, or null if the key is no world's. */
  public static @Nullable String worldOf(String key) {
    if (!key.startsWith(PREFIX)) {
      return null;
    }
    Matcher form = FORM.matcher(key);
    return form.matches() ? form.group(1) : null;
  }

  public String text() {
    return PREFIX + world + "-" + secret;
  }

  public boolean is(String key) {
    return MessageDigest.isEqual(
        text().getBytes(StandardCharsets.UTF_8), key.getBytes(StandardCharsets.UTF_8));
  }
}
