package dev.createosemu;

/** An edition of the API. They differ in ids, envelopes, the default quota and a few routes. */
public enum Revision {
  /** The published reference: it has resize and hosts, a 5 GiB quota, and a default rootfs. */
  V2026_06("2026-06"),
  /** The service's source as of November 2026: no resize, 50 GiB, and {@code rootfs} required. */
  V2026_11("2026-11");

  private final String text;

  Revision(String text) {
    this.text = text;
  }

  /** Returns the name that settings use, such as {@code 2026-06}. */
  @Override
  public String toString() {
    return text;
  }
}
