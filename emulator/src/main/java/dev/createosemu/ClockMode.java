package dev.createosemu;

/** How an emulator's time passes. In every mode {@link EmulatorClock#advance} moves it on. */
public enum ClockMode {
  /** Follows the wall clock, so transitions take as long as they do on the service. */
  REAL,
  /**
   * As {@link #REAL}, and jumps ahead when a request is only waiting on the clock. The first poll
   * of a transitional status still sees that status.
   */
  AUTO,
  /**
   * Stands still until advanced. With a fixed seed and start, the same requests give the same
   * bytes.
   */
  MANUAL
}
