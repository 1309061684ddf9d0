package dev.createosemu.internal.simulated.os;

/** Unwinds the code of a process that has ended. An Error, so that no library swallows it. */
final class ProcessEnded extends Error {
  ProcessEnded() {
    super(null, null, false, false);
  }
}
