package dev.createosemu.internal.docker.egress;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A forward's target that is a URL.
 *
 * @param folder what comes before each request's path; empty, or with no slash at its end
 */
record MirrorUrl(Origin server, String folder) {
  /** {@link java.net.URI} finds no host in a name with an underscore, as Compose's may have. */
  private static final Pattern FORM =
      Pattern.compile("(https?)://(\\[.*]|[^:/]+)(?::(\\d+))?(.*?)/*");

  /** Returns nothing for a target that is only a host and a port. */
  static Optional<MirrorUrl> parse(String target) {
    Matcher parts = FORM.matcher(target);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String scheme = parts.group(1);
    int port =
        parts.group(3) == null ? Origin.usualPortOf(scheme) : Integer.parseInt(parts.group(3));
    return Optional.of(new MirrorUrl(new Origin(scheme, parts.group(2), port), parts.group(4)));
  }

  @Override
  public String toString() {
    return server + folder;
  }
}
