package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;

/** How long a transfer, its connecting and any one silence may take, and how fast it may go. */
public record Limits(Duration total, Duration connect, Duration silence, long bytesPerSecond) {
  public static final Duration FOR_EVER = Micros.toDuration(Micros.NEVER);
  public static final Limits NONE = new Limits(FOR_EVER, FOR_EVER, FOR_EVER, Link.BYTES_PER_SECOND);

  static Duration shorter(Duration first, Duration second) {
    return first.compareTo(second) < 0 ? first : second;
  }
}
