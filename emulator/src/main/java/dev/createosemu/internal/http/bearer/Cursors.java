package dev.createosemu.internal.http.bearer;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * One account's page tokens. A token holds how many older sandboxes are left, which later creates
 * do not change, and a digest that ties it to the account and the world. So none has to be stored.
 */
record Cursors(long seed, String userId) {
  private static final String PREFIX = "nt_";
  private static final int TOKEN_BYTES = 18;

  String issue(int remaining) {
    ByteBuffer token = ByteBuffer.allocate(TOKEN_BYTES).putInt(remaining);
    token.put(digest(seed + " " + userId + " " + remaining), 0, token.remaining());
    return PREFIX + Base64.getUrlEncoder().encodeToString(token.array());
  }

  int redeem(String token) {
    if (token.matches(PREFIX + "[\\w-]{24}")) {
      byte[] bytes = Base64.getUrlDecoder().decode(token.substring(PREFIX.length()));
      int remaining = ByteBuffer.wrap(bytes).getInt();
      if (issue(remaining).equals(token)) {
        return remaining;
      }
    }
    throw BearerRefusal.invalid("Invalid next_token");
  }

  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
