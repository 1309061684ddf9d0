package dev.createosemu.internal.resources;

/** The instants at which a host samples: every period, offset by a phase. All in microseconds. */
public record Ticks(long period, long phase) {
  /** Returns the last beat at or before a time. */
  public long atOrBefore(long micros) {
    return micros - Math.floorMod(micros - phase, period);
  }

  /** Returns the first beat strictly after a time. */
  public long after(long micros) {
    return atOrBefore(micros) + period;
  }
}
