package dev.createosemu.internal.text;

/** Whether something matches, when a part of it may be hidden. */
public enum Verdict {
  NO,
  UNKNOWN,
  YES;

  public static Verdict of(boolean matches) {
    return matches ? YES : NO;
  }

  public Verdict and(Verdict other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
