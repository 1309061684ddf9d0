package dev.createosemu;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Argument checks whose messages name the value as the settings and the control API do. */
final class Require {
  static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

  private static final String HOST = "([\\w.-]+|\\[[\\p{XDigit}:.]+])";
  private static final String PORT = ":(?<port>[1-9]\\d{0,4})";
  private static final String URL = "https?://" + HOST + "(" + PORT + ")?(/[!-~&&[^?#]]*)?";

  private Require() {}

  static void between(long least, long most, long value, String name) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s must be %s to %s, but was %s".formatted(name, least, most, value));
    }
  }

  static String absolute(String path) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException("path must start with a slash, but was \"" + path + "\"");
    }
    return path;
  }

  static void distinct(List<String> names, String name) {
    for (String each : names) {
      if (names.indexOf(each) != names.lastIndexOf(each)) {
        throw new IllegalArgumentException(name + " has \"" + each + "\" twice");
      }
    }
  }

  static long atLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(
          "%s must be at least %s, but was %s".formatted(name, least, value));
    }
    return value;
  }

  static Duration atLeast(Duration least, Duration value, String name) {
    if (value.compareTo(least) < 0) {
      throw new IllegalArgumentException(
          "%s must be at least %s s, but was %s".formatted(name, least.toSeconds(), value));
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

  static String imageName(String value, String name) {
    if (!value.matches("\\w[\\w./:@-]*")) {
      throw new IllegalArgumentException(
          name + " must name a Docker image, such as python:3.12, but was \"" + value + "\"");
    }
    return value;
  }

  /** Takes a host and a port too. */
  static String serverOrUrl(String value, String name) {
    if (!value.contains("/")) {
      return hostAndPort(value, name);
    }
    if (isServer(URL, value)) {
      return value;
    }
    throw new IllegalArgumentException(
        name
            + " must be an http or https URL with no user, query or fragment, such as"
            + " http://127.0.0.1:3141, but was \""
            + value.replaceFirst("//.*@", "//...@")
            + "\"");
  }

  static String hostAndPort(String value, String name) {
    if (!isServer(HOST + PORT, value)) {
      throw new IllegalArgumentException(
          name + " must be a host and a port, such as index.test:80, but was \"" + value + "\"");
    }
    return value;
  }

  private static boolean isServer(String form, String value) {
    Matcher server = Pattern.compile(form).matcher(value);
    return server.matches()
        && (server.group("port") == null || Integer.parseInt(server.group("port")) <= 65_535);
  }
}
