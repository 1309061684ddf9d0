package dev.createosemu.internal.config;

import org.jspecify.annotations.Nullable;

/** A refusal that knows which value of a document it is about. */
final class BadValueException extends IllegalArgumentException {
  private final String path;

  /** Takes a path such as {@code accounts[0].key}. */
  BadValueException(String path, @Nullable String message) {
    super(message);
    this.path = path;
  }

  BadValueException(Value value, @Nullable String message) {
    this(value.path(), message);
  }

  String path() {
    return path;
  }
}
