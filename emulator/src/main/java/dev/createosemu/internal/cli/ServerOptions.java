package dev.createosemu.internal.cli;

import dev.createosemu.Https;
import dev.createosemu.internal.http.ListenOptions;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the emulator meets the network. */
final class ServerOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on; 0 picks a free one. Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--https-port",
      paramLabel = "PORT",
      description = "Serves HTTPS too; 0 picks a free port. Clients trust /_emulator/ca.pem.")
  private @Nullable Integer httpsPort;

  @Option(
      names = "--https-hosts",
      paramLabel = "HOST,...",
      description = "More names and addresses for the emulator's own certificate. May be repeated.")
  private List<String> httpsHosts = new ArrayList<>();

  @Option(
      names = "--https-keystore",
      paramLabel = "FILE",
      description = "Your own key and certificate, in PKCS #12 or JKS.")
  private @Nullable Path keyStore;

  @Option(
      names = "--https-keystore-password",
      paramLabel = "TEXT",
      description = "The password of that file and its key.")
  private String keyStorePassword = "";

  @Option(
      names = "--control-token",
      paramLabel = "TOKEN",
      description = "What the control API asks for, in X-Emulator-Token.")
  private String controlToken = "";

  @Option(names = "--quiet", description = "Logs no requests.")
  private boolean quiet;

  ListenOptions listening(Consumer<String> accessLog, Consumer<String> gapLog) {
    requirePort("--port", port);
    if (!controlToken.matches("[!-~]*")) {
      throw new IllegalArgumentException("--control-token must be printable ASCII without spaces");
    }
    var address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("--host " + host + " is no address or known name");
    }
    return new ListenOptions(address, controlToken, https(), quiet ? null : accessLog, gapLog);
  }

  private @Nullable Https https() {
    if (httpsPort == null) {
      if (keyStore != null) {
        throw new IllegalArgumentException("--https-keystore needs --https-port");
      }
      if (!httpsHosts.isEmpty()) {
        throw new IllegalArgumentException("--https-hosts needs --https-port");
      }
      return null;
    }
    Https https = Https.onPort(requirePort("--https-port", httpsPort));
    if (!httpsHosts.isEmpty()) {
      https = https.withHosts(String.join(",", httpsHosts).split(" *, *", -1));
    }
    return keyStore == null ? https : https.withKeyStore(keyStore, keyStorePassword);
  }

  private static int requirePort(String option, int port) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException(option + " must be 0 to 65535, but was " + port);
    }
    return port;
  }
}
