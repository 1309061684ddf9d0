package dev.createosemu.internal.docker.egress;

import static java.util.stream.Collectors.joining;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.internal.tls.Hosts;
import dev.createosemu.internal.tls.ServerIdentity;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** The authorities that guests trust besides their image's. */
public final class GuestAuthorities {
  /** Kept, so that a mirror's TLS sessions are resumed. */
  private static final Map<List<X509Certificate>, SSLContext> MIRRORS = new ConcurrentHashMap<>();

  private GuestAuthorities() {}

  /** One for a JVM, made on first use. */
  private static final class Own {
    static final Authority AUTHORITY = new Authority();
    static final SSLContext BY_NAME = ServerIdentity.issuedBy(AUTHORITY, List.of()).context();
  }

  /** Returns their certificates, for the agent to install. */
  public static String pem(Settings settings) {
    return Stream.concat(Stream.of(Own.AUTHORITY.certificate()), settings.caCertificates().stream())
        .map(Certificates::toPem)
        .collect(joining());
  }

  /**
   * Whether some server may present one of them. Only then are programs that bring their own
   * authorities pointed at the system's. Call it inside the world.
   */
  public static boolean isNeededBy(Guest guest) {
    return !guest.stubs().urlPatterns().isEmpty()
        || !guest.settings().caCertificates().isEmpty()
        || guest.settings().forwards().values().stream()
            .anyMatch(to -> MirrorUrl.parse(to).isPresent());
  }

  /** Returns what judges a forward's {@code https} target. */
  static SSLContext ofMirrors(Settings settings) {
    return MIRRORS.computeIfAbsent(settings.caCertificates(), Certificates::alsoTrusting);
  }

  /** Returns what the emulator presents as that host. A client sends a name, but no address. */
  static SSLContext identityOf(String host) {
    return Hosts.isAddress(host)
        ? ServerIdentity.issuedBy(Own.AUTHORITY, List.of(host)).context()
        : Own.BY_NAME;
  }
}
