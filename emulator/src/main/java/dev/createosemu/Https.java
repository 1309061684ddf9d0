package dev.createosemu;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an emulator serves HTTPS, for {@link Emulator#start(Settings, Https)}. Immutable. For a free
 * port and the emulator's own certificate, just call {@link Emulator#httpsBaseUri()}.
 */
public final class Https {
  private final int port;
  private final @Nullable Path keyStore;
  private final String password;
  private final List<String> hosts;

  private Https(int port, @Nullable Path keyStore, String password, List<String> hosts) {
    this.port = port;
    this.keyStore = keyStore;
    this.password = password;
    this.hosts = hosts;
  }

  /** Serves on this port, or on a free one for 0, under an authority that the emulator makes. */
  public static Https onPort(int port) {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("the HTTPS port must be 0 to 65535, but was " + port);
    }
    return new Https(port, null, "", List.of());
  }

  /**
   * Presents the one key in a PKCS #12 or JKS file instead. It is read when the emulator starts.
   */
  public Https withKeyStore(Path file, String password) {
    return new Https(
        port,
        Objects.requireNonNull(file, "file"),
        Objects.requireNonNull(password, "password"),
        hosts);
  }

  /**
   * Makes the emulator's own certificate fit these names and addresses too. It always fits the name
   * that a client sends in its handshake, and this machine's addresses, so this is for a client
   * that sends no name and comes through a forwarded port. A keystore is left as it is.
   */
  public Https withHosts(String... hosts) {
    return new Https(port, keyStore, password, List.of(hosts));
  }

  /** Returns the port, or 0 for a free one. */
  public int port() {
    return port;
  }

  /** Returns the keystore, or nothing if the emulator makes its own certificate. */
  public Optional<Path> keyStore() {
    return Optional.ofNullable(keyStore);
  }

  /** Returns the password of the keystore and of its key, or {@code ""}. */
  public String keyStorePassword() {
    return password;
  }

  /** Returns the names and addresses that were given to {@link #withHosts}. */
  public List<String> hosts() {
    return hosts;
  }
}
