package dev.createosemu.internal.platform.basics;

import dev.createosemu.internal.text.Text;
import java.util.regex.Pattern;

/** The forms that names must have. */
public final class Names {
  private static final Pattern HOST_LABEL = Pattern.compile("[a-z0-9]([a-z0-9-]*[a-z0-9])?");
  private static final Pattern SLUG = Pattern.compile("[a-z0-9][a-z0-9-]{0,62}");

  private Names() {}

  /**
   * Refuses a sandbox's or a network's name unless it can be part of a host name.
   *
   * @param subject what the message starts with, a final space included
   */
  public static void requireHostLabel(String name, int longest, String subject) {
    if (Text.byteLength(name) > longest) {
      throw Refusal.invalid(
          subject + "too long: " + Text.byteLength(name) + " characters (max " + longest + ")");
    }
    if (!HOST_LABEL.matcher(name).matches()) {
      throw Refusal.invalid(
          subject
              + "must be lowercase letters, digits and hyphens only (no dots or underscores), and"
              + " start and end with a letter or digit");
    }
  }

  /** Whether a disk or a template may have this name. */
  public static boolean isSlug(String name) {
    return SLUG.matcher(name).matches();
  }
}
