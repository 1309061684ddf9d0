package dev.createosemu.internal.control;

/** A control call named a sandbox that no account has. */
public final class UnknownSandboxException extends IllegalArgumentException {
  UnknownSandboxException(String id) {
    super("there is no sandbox with the id \"" + id + "\"");
  }
}
