package dev.createosemu.internal.platform.basics;

import dev.createosemu.internal.resources.SeededRandom;
import dev.createosemu.internal.time.Scheduler;
import java.util.Base64;
import java.util.Locale;

/** Draws ids, and whatever else is left to chance, from the world's seed. */
public final class Ids {
  private static final String CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  private final Scheduler scheduler;
  private final SeededRandom random;

  public Ids(Scheduler scheduler, long seed) {
    this.scheduler = scheduler;
    this.random = new SeededRandom(seed);
  }

  public SeededRandom random() {
    return random;
  }

  /** Returns a source whose use changes none of this one's later ids. */
  public Ids split() {
    return new Ids(scheduler, random.nextLong());
  }

  public String upperCaseUlid() {
    var ulid = new StringBuilder(26);
    long millis = scheduler.nowMicros() / 1000;
    for (int shift = 45; shift >= 0; shift -= 5) {
      ulid.append(CROCKFORD.charAt((int) (millis >> shift) & 31));
    }
    while (ulid.length() < 26) {
      ulid.append(CROCKFORD.charAt(random.nextInt(32)));
    }
    return ulid.toString();
  }

  public String lowerCaseUlid() {
    return upperCaseUlid().toLowerCase(Locale.ROOT);
  }

  /** Returns random bytes in unpadded base64url. */
  public String token(int byteCount) {
    byte[] bytes = new byte[byteCount];
    random.nextBytes(bytes);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
