package dev.createosemu;

import java.util.Locale;

/** Where a sandbox is in its life, in the API's own words. */
public enum SandboxStatus {
  CREATING,
  RUNNING,
  PAUSING,
  PAUSED,
  RESUMING,
  FORKING,
  ERROR,
  DESTROYING,
  DESTROYED,
  FAILED;

  /** Whether it is gone, or will be with no further request. */
  public boolean isEnded() {
    return this == DESTROYING || this == DESTROYED || this == FAILED;
  }

  /** Returns the name as the API writes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
