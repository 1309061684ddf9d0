package dev.createosemu.internal.cli;

import dev.createosemu.internal.http.Listening;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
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
      names = "--control-token",
      paramLabel = "TOKEN",
      description = "What the control API asks for, in X-Emulator-Token.")
  private String controlToken = "";

  @Option(names = "--quiet", description = "Logs no requests.")
  private boolean quiet;

  Listening listening(Consumer<String> accessLog, Consumer<String> gapLog) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("--port must be 0 to 65535, but was " + port);
    }
    if (!controlToken.matches("[!-~]*")) {
      throw new IllegalArgumentException("--control-token must be printable ASCII without spaces");
    }
    var address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("--host " + host + " is no address or known name");
    }
    return new Listening(address, controlToken, quiet ? null : accessLog, gapLog);
  }
}
