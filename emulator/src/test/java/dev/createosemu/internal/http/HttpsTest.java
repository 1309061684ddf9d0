package dev.createosemu.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.Emulator;
import dev.createosemu.Fault;
import dev.createosemu.Https;
import dev.createosemu.Settings;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpsTest {
  @AutoClose private final Api api = new Api();
  private final Emulator emulator = api.emulator();

  @Test
  void portIsClosedUntilItIsAskedFor() {
    assertThat(api.call("GET /_emulator/ca.pem").toString()).contains("409", "--https-port");
    assertThatThrownBy(Emulator.connect(emulator.baseUri())::httpsBaseUri)
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void sameWorldIsServedWithHttpsUrlsToClientsThatTrustTheAuthority() throws Exception {
    String id = api.create("'ingress_enabled':true").id();
    URI secure = emulator.httpsBaseUri();
    Emulator remote = Emulator.connect(emulator.baseUri());

    assertThat(remote.httpsBaseUri()).isEqualTo(secure);
    assertThat(get(secure.resolve("/v1/sandboxes/" + id), remote.sslContext()))
        .contains("\"" + secure + "/_ingress/");
    assertThat(api.call("GET /_emulator/ca.pem").text()).startsWith("-----BEGIN CERTIFICATE-----");
    try (Emulator other = Emulator.start()) {
      assertThatThrownBy(() -> get(secure, other.sslContext()))
          .isInstanceOf(SSLHandshakeException.class);
    }
  }

  @Test
  void certificateFitsWhicheverNameTheClientUses() throws Exception {
    URI secure = emulator.httpsBaseUri();
    try (var plain = new Socket(secure.getHost(), secure.getPort());
        var socket =
            (SSLSocket)
                emulator.sslContext().getSocketFactory().createSocket(plain, "alias", 443, true)) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      parameters.setServerNames(List.of(new SNIHostName("alias")));
      socket.setSSLParameters(parameters);

      var certificate = (X509Certificate) socket.getSession().getPeerCertificates()[0];
      assertThat(certificate.getSubjectAlternativeNames()).contains(List.of(2, "alias"));
    }
  }

  @Test
  void clientThatSendsNoNameFindsTheListedHosts() throws Exception {
    Https https = Https.onPort(0).withHosts("docker", "192.0.2.1", "2001:db8::1");

    try (Emulator listed = Emulator.start(Settings.defaults(), https);
        var socket =
            (SSLSocket)
                listed
                    .sslContext()
                    .getSocketFactory()
                    .createSocket("127.0.0.1", listed.httpsBaseUri().getPort())) {
      var certificate = (X509Certificate) socket.getSession().getPeerCertificates()[0];

      assertThat(certificate.getSubjectAlternativeNames())
          .contains(
              List.of(2, "docker"),
              List.of(7, "192.0.2.1"),
              List.of(7, "2001:db8:0:0:0:0:0:1"),
              List.of(7, "127.0.0.1"));
    }
  }

  @Test
  void lostReplyIsLostOverHttpsToo() {
    emulator.inject(Fault.loseReply());

    assertThatThrownBy(
            () -> get(emulator.httpsBaseUri().resolve("/v1/whoami"), emulator.sslContext()))
        .isInstanceOf(IOException.class);
  }

  @Test
  void ownKeyStoreIsPresentedAndAWrongPasswordIsNamed(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("own.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -dname CN=own -ext san=ip:127.0.0.1 -storepass secret"
                .split(" ")));
    keytool.addAll(List.of("-keystore", file.toString()));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();

    try (Emulator own =
        Emulator.start(Settings.defaults(), Https.onPort(0).withKeyStore(file, "secret"))) {
      String pem = get(own.httpsBaseUri().resolve("/_emulator/ca.pem"), own.sslContext());

      assertThat(Certificates.read(pem.getBytes(UTF_8)).getSubjectX500Principal())
          .hasToString("CN=own");
    }
    assertThatThrownBy(
            () -> Emulator.start(Settings.defaults(), Https.onPort(0).withKeyStore(file, "no")))
        .hasMessageContainingAll("own.p12", "password");
  }

  private static String get(URI uri, SSLContext trust) throws Exception {
    return HttpClient.newBuilder()
        .sslContext(trust)
        .build()
        .send(
            HttpRequest.newBuilder(uri).header("X-Api-Key", "alice").build(),
            BodyHandlers.ofString())
        .body();
  }
}
