package dev.createosemu.internal.machine;

/** What runs the machines has itself failed. The message is one line, for the user. */
public final class BackendException extends IllegalStateException {
  public BackendException(String message) {
    super(message.strip().replaceAll("\\s*\\R\\s*", " "));
  }
}
