package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.call.Call.Variable;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The variables for the part of a public URL that names the emulator. At a server's root that is
 * the host which a visit names too. In a named world a path follows the host.
 */
public final class Origins {
  private static final String HOST = "origin";
  private static final String HOST_AND_PATH = HOST + "_and_path";

  /** The slash before {@code _ingress} may be escaped. */
  private static final Pattern OUTSIDE_A_URL =
      Pattern.compile(
          Pattern.quote(Placeholders.OPENING) + "(" + HOST + "[^|}]*)[^}]*}(?!.{1,3}_ingress)");

  private Origins() {}

  /** Whether a visit's host is the one in a named world's URL, in either order. */
  public static boolean areAlike(Variable variable, String other) {
    return isOrigin(variable.name())
        && (variable.value().startsWith(other + "/") || other.startsWith(variable.value() + "/"));
  }

  /** Returns the names of those that a program has cut out of their URL, or learnt from a visit. */
  public static List<String> aloneIn(String masked) {
    return OUTSIDE_A_URL.matcher(masked).results().map(it -> it.group(1)).toList();
  }

  /** Whether a value has a path if and only if the recorded one of this name had. */
  public static boolean hasFormOf(String name, String value) {
    return name.startsWith(kindOf(value) + ":");
  }

  static String kindOf(String value) {
    return value.contains("/") ? HOST_AND_PATH : HOST;
  }

  static boolean isOrigin(String name) {
    return name.startsWith(HOST);
  }
}
