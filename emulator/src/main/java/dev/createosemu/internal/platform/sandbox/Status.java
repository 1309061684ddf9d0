package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.text.Text;

/** Where a sandbox is in its life. */
public enum Status {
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

  private final String wireName = Text.wireName(this);

  public boolean isFinal() {
    return this == DESTROYED || this == FAILED;
  }

  /** Whether it is final, or bound to become so. */
  public boolean isEnded() {
    return this == DESTROYING || isFinal();
  }

  /** Whether it is on its way to another status, which it reaches with no further request. */
  public boolean isTransitional() {
    return !isFinal() && !isResumable() && this != RUNNING;
  }

  public boolean isResumable() {
    return this == PAUSED || this == ERROR;
  }

  @Override
  public String toString() {
    return wireName;
  }

  boolean mayBecome(Status next) {
    if (next == DESTROYING) {
      return !isEnded();
    }
    return switch (this) {
      case CREATING -> next == RUNNING || next == FAILED;
      case RUNNING -> next == PAUSING || next == DESTROYED || next == ERROR;
      case PAUSING -> next == PAUSED || next == RUNNING || next == FAILED;
      case PAUSED -> next == RESUMING || next == ERROR;
      case ERROR -> next == RESUMING;
      case RESUMING -> next == RUNNING || next == PAUSED;
      case FORKING -> next == PAUSED || next == FAILED;
      case DESTROYING -> next == DESTROYED;
      case DESTROYED, FAILED -> false;
    };
  }
}
