package dev.createosemu.internal.http;

import dev.createosemu.Https;
import dev.createosemu.internal.http.control.ControlApi;
import dev.createosemu.internal.http.control.HttpsView;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.http.server.Port;
import dev.createosemu.internal.http.server.Responder;
import dev.createosemu.internal.http.server.SharedServer;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.internal.tls.ServerIdentity;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The ports of one emulator: HTTP from its start, and HTTPS once that is asked for. */
final class Listeners implements AutoCloseable {
  private final InetAddress host;
  private final Responder responder;
  private final Port plain;
  private @Nullable Port secure;
  private volatile @Nullable HttpsView https;
  private boolean closed;

  /** Fails with an {@link UncheckedIOException} that says why it cannot listen. */
  Listeners(Worlds worlds, ListenOptions listening) {
    this.host = listening.address().getAddress();
    var control =
        new ControlApi(worlds, listening.isLoopback(), listening.controlToken(), () -> https);
    this.responder = new FrontDoor(worlds, control, listening.accessLog());
    // HTTP comes last, so that whoever waits for it to answer finds HTTPS open too.
    if (listening.https() != null) {
      openHttps(listening.https());
    }
    try {
      this.plain = open(listening.address().getPort(), null);
    } catch (RuntimeException e) {
      if (secure != null) {
        secure.close();
      }
      throw e;
    }
  }

  URI baseUri() {
    return URI.create("http://" + authority(plain.number()));
  }

  URI httpsBaseUri() {
    return URI.create("https://" + authority(https().port()));
  }

  synchronized HttpsView https() {
    if (closed) {
      throw new IllegalStateException("the emulator is closed");
    }
    return Objects.requireNonNullElseGet(https, () -> openHttps(Https.onPort(0)));
  }

  @Override
  public synchronized void close() {
    closed = true;
    plain.close();
    if (secure != null) {
      secure.close();
    }
  }

  private HttpsView openHttps(Https options) {
    ServerIdentity identity =
        options
            .keyStore()
            .map(file -> ServerIdentity.inKeyStore(file, options.keyStorePassword()))
            .orElseGet(() -> ServerIdentity.issuedBy(new Authority(), options.hosts()));
    secure = open(options.port(), identity.context());
    var view = new HttpsView(secure.number(), Certificates.toPem(identity.anchor()));
    https = view;
    return view;
  }

  private Port open(int port, @Nullable SSLContext tls) {
    try {
      return SharedServer.open(new InetSocketAddress(host, port), tls, responder);
    } catch (IOException e) {
      String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new UncheckedIOException("cannot listen on " + authority(port) + ": " + cause, e);
    }
  }

  private String authority(int port) {
    String name = host.getHostAddress();
    return (host instanceof Inet6Address ? "[" + name + "]" : name) + ":" + port;
  }
}
