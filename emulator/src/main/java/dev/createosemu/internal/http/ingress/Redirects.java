package dev.createosemu.internal.http.ingress;

import dev.createosemu.internal.http.server.Exchange;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps a redirect inside its sandbox. On the service a sandbox has a host to itself; under {@code
 * /_ingress/} it has only a path, which its server knows nothing of.
 */
final class Redirects {
  private static final Pattern ABSOLUTE =
      Pattern.compile("(?is)(?:https?:)?//([^/?#]*)(.*)|[a-z][a-z0-9+.-]*:.*");

  private Redirects() {}

  static String keptInside(String location, PublicUrl url, Exchange exchange) {
    String inWorld = PublicUrl.PATH_PREFIX + url.label();
    String root = exchange.basePath() + inWorld;
    Matcher absolute = ABSOLUTE.matcher(location);
    if (absolute.matches()) {
      // A server that trusts X-Forwarded-Host names the emulator itself.
      boolean isOwn =
          exchange.authority().equalsIgnoreCase(absolute.group(1))
              && !PublicUrl.isPublicPath(absolute.group(2));
      return isOwn ? exchange.origin() + root + resolve("/", absolute.group(2)) : location;
    }
    boolean staysAsItIs =
        !location.startsWith("/")
            && !location.contains("..")
            && exchange.path().startsWith(inWorld + "/");
    return staysAsItIs ? location : root + resolve(url.path(), location);
  }

  /** As RFC 3986, 5.2: {@code ..} stops at the root. {@code java.net.URI} refuses too much text. */
  private static String resolve(String base, String reference) {
    String path = reference.replaceFirst("(?s)[?#].*", "");
    String whole = path.isEmpty() ? base : path;
    if (!whole.startsWith("/")) {
      whole = base.substring(0, base.lastIndexOf('/') + 1) + path;
    }
    Deque<String> kept = new ArrayDeque<>();
    for (String segment : whole.substring(1).replaceFirst("(^|/)\\.\\.?$", "$0/").split("/", -1)) {
      if (segment.equals("..")) {
        kept.pollLast();
      } else if (!segment.equals(".")) {
        kept.add(segment);
      }
    }
    return "/" + String.join("/", kept) + reference.substring(path.length());
  }
}
