package dev.createosemu.internal.http.control;

import dev.createosemu.internal.control.Recordings;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.WorldKey;
import java.time.Duration;
import java.util.function.LongSupplier;

/** A world beside the one at a server's root, and how long it has been left alone. Thread-safe. */
public final class NamedWorld {
  private final WorldKey key;
  private final ServedWorld served;
  private final Recordings recordings;
  private final LongSupplier realNanos;
  private long lastUsedAt;
  private int openRequests;
  private boolean hasExpired;

  NamedWorld(WorldKey key, ServedWorld served, Recordings recordings, LongSupplier realNanos) {
    this.key = key;
    this.served = served;
    this.recordings = recordings;
    this.realNanos = realNanos;
    this.lastUsedAt = realNanos.getAsLong();
  }

  public String name() {
    return key.world();
  }

  public String basePath() {
    return Exchange.WORLDS + name();
  }

  public ServedWorld served() {
    return served;
  }

  WorldKey key() {
    return key;
  }

  Recordings recordings() {
    return recordings;
  }

  /** Keeps it from expiring until {@link #leave}. Returns false if it is too late for that. */
  synchronized boolean enter() {
    openRequests++;
    return !hasExpired;
  }

  public synchronized void leave() {
    openRequests--;
    lastUsedAt = realNanos.getAsLong();
  }

  /** Counts a call from Java as a use. Returns false if it is too late for that. */
  synchronized boolean touch() {
    lastUsedAt = realNanos.getAsLong();
    return !hasExpired;
  }

  /** Returns whether it has now expired. */
  synchronized boolean expireAfter(Duration idle) {
    hasExpired |=
        openRequests == 0
            && Duration.ofNanos(realNanos.getAsLong() - lastUsedAt).compareTo(idle) >= 0;
    return hasExpired;
  }
}
