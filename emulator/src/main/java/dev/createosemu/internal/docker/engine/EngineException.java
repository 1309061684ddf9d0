package dev.createosemu.internal.docker.engine;

/** The engine did not do as it was asked. The message is one line, for the user. */
public final class EngineException extends IllegalStateException {
  public EngineException(String message) {
    super(message.strip().replaceAll("\\s*\\R\\s*", " "));
  }
}
