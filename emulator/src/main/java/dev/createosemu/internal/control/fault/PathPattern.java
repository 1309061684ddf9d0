package dev.createosemu.internal.control.fault;

import java.util.List;
import java.util.Optional;

/** A path in which a segment may stand for any one, or at the end for any number. */
public record PathPattern(List<String> segments) {
  private static final String REST = "**";

  public static PathPattern of(String text) {
    List<String> segments = split(text);
    for (int i = 0; i < segments.size(); i++) {
      String segment = segments.get(i);
      boolean isWildcard =
          segment.equals("*") || (segment.equals(REST) && i == segments.size() - 1);
      if (!text.startsWith("/")
          || segment.contains("?")
          || (segment.contains("*") && !isWildcard)) {
        throw new IllegalArgumentException(
            "a path pattern starts with a slash and has no query; * stands for a whole segment, and"
                + " a last ** for any number; but was \""
                + text
                + "\"");
      }
    }
    return new PathPattern(segments);
  }

  /** As in routing, case and trailing slashes make no difference. */
  public boolean matches(String path) {
    return fits(split(path), false);
  }

  /** Whether it could match a request to a route such as <code>/v1/sandboxes/{id}</code>. */
  public boolean overlaps(String route) {
    return fits(split(route), true);
  }

  /** Whether it starts with {@code /_ingress}, as it must to strike a public URL. */
  public boolean isOfPublicUrls() {
    return segments.size() > 1 && segments.get(1).equals("_ingress");
  }

  /**
   * Returns the sandbox's id without its prefix, if the pattern names one sandbox's public URL.
   *
   * @throws IllegalArgumentException if it is of public URLs, and could match none
   */
  public Optional<String> publicUlid() {
    String label = segments.size() > 2 ? segments.get(2) : "";
    if (!isOfPublicUrls() || isAny(label) || label.equals(REST)) {
      return Optional.empty();
    }
    if (!label.matches("\\w{26}-\\d{1,5}")) {
      throw new IllegalArgumentException(
          "a fault for public URLs has /_ingress/<sandbox-ulid>-<port>, /_ingress/* or"
              + " /_ingress/** at the start of its path, but was "
              + String.join("/", segments));
    }
    return Optional.of(label.substring(0, label.indexOf('-')));
  }

  /** Returns the id, if the pattern names one sandbox. */
  public Optional<String> sandboxId() {
    boolean namesOne =
        segments.size() > 3
            && !isOfPublicUrls()
            && segments.get(2).equalsIgnoreCase("sandboxes")
            && !isAny(segments.get(3))
            && !List.of(REST, "by-ip").contains(segments.get(3));
    return namesOne ? Optional.of(segments.get(3)) : Optional.empty();
  }

  private boolean fits(List<String> others, boolean othersHaveParameters) {
    for (int i = 0; i < segments.size(); i++) {
      String segment = segments.get(i);
      if (segment.equals(REST)) {
        return true;
      }
      if (i == others.size()
          || !(isAny(segment)
              || segment.equalsIgnoreCase(others.get(i))
              || (othersHaveParameters && isAny(others.get(i))))) {
        return false;
      }
    }
    return segments.size() == others.size();
  }

  private static boolean isAny(String segment) {
    return segment.equals("*") || segment.startsWith("{") || segment.startsWith(":");
  }

  @SuppressWarnings("StringSplitter") // Dropping the trailing empty segments is the point.
  private static List<String> split(String path) {
    return List.of(path.split("/"));
  }
}
