package dev.createosemu.internal.http.ingress;

import dev.createosemu.Settings;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox's public URL: a host under {@code ingress_domain}, or without one a path on the API's.
 * A named world has a domain of its own below that one, so its hosts keep the service's form.
 *
 * @param label what should be {@code <ulid>-<port>}
 * @param path what the server in the sandbox is asked for
 * @param expected the right form, for the message about a wrong one
 * @param sharesOrigin whether a page at this URL has the emulator's own origin
 */
public record PublicUrl(String label, String path, String expected, boolean sharesOrigin) {
  public static final String PATH_PREFIX = "/_ingress/";

  private static final String PLACEHOLDER = "<sandbox-ulid>-<port>";

  private static final Pattern PUBLIC_PATH =
      Pattern.compile("(" + Exchange.WORLDS + "[^/]+)?" + PATH_PREFIX);

  private static final String WORLD_LABEL = ".world-";
  private static final Pattern WORLD_IN_HOST =
      Pattern.compile("(?i)^([^.]*)\\" + WORLD_LABEL + "(" + WorldKey.NAME + ")(?=\\.)");

  /** Gives a page an origin of its own, so that its scripts cannot use the control API. */
  private static final String OWN_ORIGIN =
      "sandbox allow-scripts allow-forms allow-popups allow-modals allow-downloads";

  /** Returns the sandbox's {@code ingress_url_template}, or null if ingress is off. */
  public static @Nullable String template(Sandbox sandbox, Exchange exchange, WorldContext world) {
    if (!sandbox.ingressEnabled()) {
      return null;
    }
    String label = sandbox.ulid() + "-<port>";
    String domain = world.settings().ingressDomain().orElse(null);
    if (domain == null) {
      return exchange.baseUrl() + PATH_PREFIX + label;
    }
    WorldKey key = world.key();
    String host = label + (key == null ? "" : WORLD_LABEL + key.world()) + "." + domain;
    // Every name under localhost is this machine, so only there is the emulator's own port right.
    String port = exchange.authority().substring(withoutPort(exchange.authority()).length());
    return domain.equals("localhost") ? exchange.scheme() + "://" + host + port : "https://" + host;
  }

  /** Returns the name of the world that the request's host names, or null. */
  public static @Nullable String worldInHost(Exchange exchange) {
    Matcher name = WORLD_IN_HOST.matcher(exchange.authority());
    return name.lookingAt() ? name.group(2).toLowerCase(Locale.ROOT) : null;
  }

  /** Whether a path on the server is that of a public URL, in any world. */
  public static boolean isPublicPath(String path) {
    return PUBLIC_PATH.matcher(path).lookingAt();
  }

  /** Returns null if the request is not for ingress. */
  public static @Nullable PublicUrl of(Exchange exchange, Settings settings) {
    String domain = settings.ingressDomain().orElse(null);
    if (domain != null) {
      String asked = withoutPort(exchange.authority().toLowerCase(Locale.ROOT));
      String host = WORLD_IN_HOST.matcher(asked).replaceFirst("$1");
      String suffix = "." + withoutPort(domain);
      return host.endsWith(suffix)
          ? new PublicUrl(
              host.substring(0, host.length() - suffix.length()),
              exchange.rawPath(),
              PLACEHOLDER + "." + domain,
              false)
          : null;
    }
    if (!exchange.path().startsWith(PATH_PREFIX)) {
      return null;
    }
    String label = exchange.path().split("/", 4)[2];
    String[] parts = exchange.rawPath().split("/", 4);
    return new PublicUrl(
        label, "/" + (parts.length == 4 ? parts[3] : ""), PATH_PREFIX + PLACEHOLDER, true);
  }

  /** Answers in plain text, as ingress does when the sandbox does not. */
  public static void sendText(Exchange exchange, int status, String text) throws IOException {
    exchange.setHeader("X-Content-Type-Options", "nosniff");
    exchange.send(status, Exchange.PLAIN_TEXT, text + "\n");
  }

  /** Returns the path that it has, or would have without an {@code ingress_domain}. */
  public String asPath() {
    return PATH_PREFIX + label + path;
  }

  /** Returns what should be the sandbox's id without its prefix. */
  public String ulid() {
    return label.split("-", 2)[0];
  }

  /** Keeps a page that is served here from having the emulator's origin. */
  public void isolatePage(Exchange exchange) {
    if (sharesOrigin) {
      exchange.addHeader("Content-Security-Policy", OWN_ORIGIN);
    }
  }

  private static String withoutPort(String authority) {
    int colon = authority.lastIndexOf(':');
    return colon <= authority.lastIndexOf(']') ? authority : authority.substring(0, colon);
  }
}
