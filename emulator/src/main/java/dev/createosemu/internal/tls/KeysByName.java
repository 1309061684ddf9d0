package dev.createosemu.internal.tls;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * Issues a certificate for whichever name a client asks for, since a network alias or a public URL
 * cannot be known at start. A client that names none has used one of this machine's addresses, or
 * one of the hosts that the user listed.
 */
final class KeysByName extends X509ExtendedKeyManager {
  private static final int MOST_KEPT = 256;
  private static final String THIS_MACHINE = "localhost";

  /** In a container, a mapped port is reached at the host's loopback, of either family. */
  private static final List<InetAddress> LOOPBACK =
      Hosts.parse(List.of("127.0.0.1", "::1")).addresses();

  private final Authority authority;
  private final Hosts listed;
  private final Map<String, X509Certificate> issued = new HashMap<>();

  KeysByName(Authority authority, Hosts listed) {
    this.authority = authority;
    this.listed = listed;
  }

  @Override
  public @Nullable String chooseEngineServerAlias(
      String keyType, Principal @Nullable [] issuers, SSLEngine engine) {
    return aliasFor(keyType, engine.getHandshakeSession());
  }

  private static @Nullable String aliasFor(String keyType, SSLSession handshake) {
    if (!keyType.equals("EC")) {
      return null;
    }
    return ((ExtendedSSLSession) handshake)
        .getRequestedServerNames().stream()
            .filter(SNIHostName.class::isInstance)
            .map(name -> ((SNIHostName) name).getAsciiName())
            .findFirst()
            .orElse(THIS_MACHINE);
  }

  @Override
  public synchronized X509Certificate[] getCertificateChain(String host) {
    if (issued.size() == MOST_KEPT) {
      issued.clear();
    }
    X509Certificate own =
        issued.computeIfAbsent(host, unused -> authority.issue(listed.and(host, ownAddresses())));
    return new X509Certificate[] {own, authority.certificate()};
  }

  @Override
  public PrivateKey getPrivateKey(String host) {
    return authority.serverKey();
  }

  @Override
  public String[] getServerAliases(String keyType, Principal @Nullable [] issuers) {
    return new String[] {THIS_MACHINE};
  }

  @Override
  public @Nullable String chooseServerAlias(
      String keyType, Principal @Nullable [] issuers, Socket socket) {
    return aliasFor(keyType, ((SSLSocket) socket).getHandshakeSession());
  }

  @Override
  public String[] getClientAliases(String keyType, Principal @Nullable [] issuers) {
    return new String[0];
  }

  @Override
  public @Nullable String chooseClientAlias(
      String[] keyTypes, Principal @Nullable [] issuers, Socket socket) {
    return null;
  }

  private static List<InetAddress> ownAddresses() {
    try {
      return Stream.concat(
              LOOPBACK.stream(),
              NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses))
          .toList();
    } catch (IOException e) {
      return LOOPBACK;
    }
  }
}
