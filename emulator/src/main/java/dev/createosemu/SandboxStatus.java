package dev.createosemu;

import java.util.Locale;

/** Where a sandbox is in its life, in the API's own words. */
public enum SandboxStatus {
  /** Its machine is starting for the first time. */
  CREATING,
  /** It takes commands. */
  RUNNING,
  /** It is on its way to {@link #PAUSED}. */
  PAUSING,
  /** Its machine is stopped, and keeps its state for a resume or a fork. */
  PAUSED,
  /** It is on its way back to {@link #RUNNING}. */
  RESUMING,
  /** It is a new fork, and is still being copied from its source. */
  FORKING,
  /** Something went wrong with it, but it can be resumed or destroyed. */
  ERROR,
  /** It is on its way to {@link #DESTROYED}. */
  DESTROYING,
  /** It is gone for good. */
  DESTROYED,
  /** It could not be brought up, and is gone for good. */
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
