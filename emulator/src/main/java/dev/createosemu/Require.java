package dev.createosemu;

import java.time.Duration;
import java.util.List;

/** Argument checks whose messages name the value as the settings and the control API do. */
final class Require {
  private Require() {}

  static long atLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(
          "%s must be at least %d, but was %d".formatted(name, least, value));
    }
    return value;
  }

  static Duration atLeast(Duration least, Duration value, String name) {
    if (value.compareTo(least) < 0) {
      throw new IllegalArgumentException(
          "%s must be at least %d s, but was %s".formatted(name, least.toSeconds(), value));
    }
    return value;
  }

  static String oneOf(List<String> choices, String value, String name) {
    if (!choices.contains(value)) {
      throw new IllegalArgumentException(
          "%s must be one of %s, but was \"%s\""
              .formatted(name, String.join(", ", choices), value));
    }
    return value;
  }

  static String notBlank(String value, String name) {
    if (value.isBlank()) {
      throw new IllegalArgumentException(name + " must not be blank");
    }
    return value;
  }
}
