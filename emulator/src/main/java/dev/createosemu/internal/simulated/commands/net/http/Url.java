package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.simulated.commands.NotSupported;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An HTTP URL, taken apart.
 *
 * @param target the path and the query, as the request line has them
 */
public record Url(String scheme, String userInfo, String host, int port, String target) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:([A-Za-z][A-Za-z0-9+.-]*)://)?(?:([^/?#@]*)@)?(\\[[\\p{XDigit}:.]+]|[\\w.~-]+)"
              + "(?::(\\d{0,5}))?([/?][^#\\s]*)?(?:#.*)?");

  /** Reads a URL, which without a scheme is HTTP. */
  public static Url parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new TransferFailure(
          TransferFailure.Kind.BAD_URL, "URL rejected: Malformed input to a URL function");
    }
    String scheme = part(parts, 1, "http").toLowerCase(Locale.ROOT);
    if (!scheme.equals("http") && !scheme.equals("https")) {
      throw new NotSupported(
          TransferFailure.Kind.PROTOCOL.curlCode(),
          "Protocol \"" + scheme + "\" not supported by the emulator");
    }
    int port = Integer.parseInt(part(parts, 4, Integer.toString(defaultPort(scheme))));
    if (port > 65_535) {
      throw new TransferFailure(
          TransferFailure.Kind.BAD_URL,
          "URL rejected: Port number was not a decimal number between 0 and 65535");
    }
    String target = part(parts, 5, "/");
    return new Url(
        scheme,
        part(parts, 2, ""),
        parts.group(3).toLowerCase(Locale.ROOT),
        port,
        target.startsWith("/") ? target : "/" + target);
  }

  public boolean isSecure() {
    return scheme.equals("https");
  }

  public String authority() {
    return port == defaultPort(scheme) ? host : host + ":" + port;
  }

  public String path() {
    return target.split("\\?", 2)[0];
  }

  /** Returns what follows the path's last slash. */
  public String fileName() {
    return path().substring(path().lastIndexOf('/') + 1);
  }

  public Url withTarget(String newTarget) {
    return new Url(scheme, userInfo, host, port, newTarget);
  }

  /** Returns where a {@code Location} header points. */
  public Url resolve(String location) {
    if (location.contains("://") && location.indexOf("://") < location.indexOf('/')) {
      return parse(location);
    }
    if (location.startsWith("//")) {
      return parse(scheme + ":" + location);
    }
    String directory = path().substring(0, path().lastIndexOf('/') + 1);
    String base = location.startsWith("/") ? "" : location.startsWith("?") ? path() : directory;
    return withTarget(base + location);
  }

  @Override
  public String toString() {
    return scheme + "://" + authority() + target;
  }

  private static int defaultPort(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  private static String part(Matcher parts, int group, String otherwise) {
    String text = parts.group(group);
    return text == null || text.isEmpty() ? otherwise : text;
  }
}
