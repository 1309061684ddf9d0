package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;

/** A request that came as far as the faults, and what became of it. */
public final class HandledRequest {
  private final Snapshot snapshot;
  private final Handling handling;

  HandledRequest(Snapshot snapshot, Handling handling) {
    this.snapshot = snapshot;
    this.handling = handling;
  }

  public long number() {
    return snapshot.number();
  }

  public String method() {
    return snapshot.head().method();
  }

  public boolean isRead() {
    return method().equals("GET") || method().equals("HEAD");
  }

  /** Not masked, so only to be matched. */
  public String path() {
    return snapshot.head().path();
  }

  /** Not masked, so only to be matched. */
  public String query() {
    return snapshot.head().query();
  }

  /** Returns the descriptions of the faults that struck it, or {@code ""}. */
  public String fault() {
    return snapshot.fault();
  }

  public Handling handling() {
    return handling;
  }

  /** Decodes and masks it, which costs more than the rest. */
  public RecordedRequest shown() {
    return snapshot.observe().shown();
  }
}
