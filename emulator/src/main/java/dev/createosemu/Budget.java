package dev.createosemu;

/**
 * A bound on what an emulator may cost the JVM that runs it. A command or a request that passes one
 * is ended with a message that names it. The service has no such bounds.
 */
public enum Budget {
  /** Work that a command and its descendants do between waits; 20,000,000 steps by default. */
  STEPS(20_000_000),
  /** Nesting of functions, scripts, processes and expressions; 1,000 levels by default. */
  DEPTH(1_000),
  /** Live processes in one sandbox; 512 by default. */
  PROCESSES(512),
  /** Bytes that a command holds in one value or buffer; 32 MiB by default. */
  MEMORY_BYTES(32L << 20),

  /** What all live commands hold together; a sixth of the JVM's heap by default. */
  TOTAL_MEMORY_BYTES(Runtime.getRuntime().maxMemory() / 6),
  /** File bytes held for all sandboxes, runs of zeros aside; half the JVM's heap by default. */
  STORED_BYTES(Runtime.getRuntime().maxMemory() / 2),
  /**
   * The records of what exists until it is deleted, such as live sandboxes, templates and accounts;
   * an eighth of the JVM's heap by default. A request that would pass it is refused.
   */
  LIVE_BYTES(Runtime.getRuntime().maxMemory() / 8),
  /**
   * What is kept of the past, such as ended sandboxes, command logs and process output; an eighth
   * of the JVM's heap by default. Beyond it the oldest is dropped, and {@link Emulator#dropped()}
   * counts it.
   */
  HISTORY_BYTES(Runtime.getRuntime().maxMemory() / 8);

  private final long defaultValue;

  Budget(long defaultValue) {
    this.defaultValue = defaultValue;
  }

  /** Returns the value in force unless a setting gives another. */
  public long defaultValue() {
    return defaultValue;
  }
}
