package dev.createosemu.internal.platform.sandbox;

/** How a transitional status ends, once its time has passed. */
enum TransitionEnd {
  /** Its machine starts. */
  RUNS,
  PAUSES,
  /** A pause fails. */
  KEEPS_RUNNING,
  RESUMES,
  /** A resume fails. */
  STAYS_PAUSED,
  FORKS_AND_RESUMES,
  FORKS_AND_STAYS_PAUSED,
  IS_DESTROYED,
  FAILS
}
