package dev.createosemu.internal.docker.egress;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.internal.tls.ServerIdentity;
import java.util.List;
import javax.net.ssl.SSLContext;

/** The authorities that guests trust besides their image's. */
public final class Trust {
  private Trust() {}

  /** One for a JVM, made on first use. */
  private static final class Own {
    static final ServerIdentity IDENTITY = ServerIdentity.issuedBy(new Authority(), List.of());
  }

  /** Returns their certificates, for the agent to install. */
  public static String pem(Settings settings) {
    return Certificates.toPem(Own.IDENTITY.anchor());
  }

  /**
   * Whether some server may present one of them. Only then are programs that bring their own
   * authorities pointed at the system's. Call it inside the world.
   */
  public static boolean isNeededBy(Guest guest) {
    return !guest.stubs().urlPatterns().isEmpty();
  }

  /** Returns what the emulator presents when it ends a guest's TLS. */
  static SSLContext identity() {
    return Own.IDENTITY.context();
  }
}
