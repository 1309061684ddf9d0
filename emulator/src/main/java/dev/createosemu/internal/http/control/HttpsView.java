package dev.createosemu.internal.http.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.tls.Certificates;
import javax.net.ssl.SSLContext;

/**
 * An emulator's HTTPS port.
 *
 * @param caPem the certificate that its clients must trust
 */
public record HttpsView(int port, String caPem) {
  public SSLContext trust() {
    return Certificates.trusting(Certificates.read(caPem.getBytes(UTF_8)));
  }
}
