package dev.createosemu.internal.cli;

import dev.createosemu.Emulator;
import dev.createosemu.internal.http.ListenOptions;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What is printed once the emulator is ready. Scripts wait for its first line. */
final class Greeting {
  private Greeting() {}

  static String of(Emulator emulator, ListenOptions listening, @Nullable Path state) {
    String url = reachable(emulator.baseUri(), listening);
    return """
    listening on %1$s

    Point an SDK or the CLI at it:
      export CREATEOS_SANDBOX_BASE_URL=%2$s
      export CREATEOS_SANDBOX_URL=%2$s
      export CREATEOS_API_KEY=%3$s CREATEOS_SANDBOX_API_KEY=%3$s

    State: %5$s
    Dashboard: %4$s/_emulator/

    """
            .formatted(
                emulator.baseUri(),
                forShell(url),
                forShell(emulator.apiKey()),
                url,
                state == null
                    ? "in memory, and lost at a stop; --state DIR keeps it"
                    : "kept in " + state.toAbsolutePath().normalize())
        + (listening.https() == null
            ? ""
            : "HTTPS: "
                + reachable(emulator.httpsBaseUri(), listening)
                + ", for clients that trust "
                + url
                + "/_emulator/ca.pem\n");
  }

  private static String reachable(URI uri, ListenOptions listening) {
    return listening.address().getAddress().isAnyLocalAddress()
        ? uri.getScheme() + "://localhost:" + uri.getPort()
        : uri.toString();
  }

  private static String forShell(String word) {
    return word.matches("[\\w:/.-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
