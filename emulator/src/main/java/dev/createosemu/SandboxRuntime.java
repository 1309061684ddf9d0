package dev.createosemu;

/** What runs inside a sandbox. The API and its rules are the same for both. */
public enum SandboxRuntime {
  /** A built-in shell and stubs, in memory and on the emulator's clock. It needs only a JVM. */
  SIMULATED,
  /**
   * Real programs, in one container for each sandbox. It needs the {@code docker} command and an
   * engine.
   */
  DOCKER
}
