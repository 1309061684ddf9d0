package dev.createosemu.internal.machine;

/** A replay has no answer to a call. The message says where the run left the recording. */
public final class MissException extends IllegalStateException {
  public MissException(String message) {
    super(message);
  }
}
