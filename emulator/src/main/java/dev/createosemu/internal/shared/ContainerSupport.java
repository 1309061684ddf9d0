package dev.createosemu.internal.shared;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.http.remote.RemoteEmulator;
import dev.createosemu.internal.tls.ServerIdentity;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/** What {@code CreateOsContainer} needs beyond the public API. */
public final class ContainerSupport {
  private ContainerSupport() {}

  public static byte[] configFileFor(Settings settings) {
    return ConfigFile.contentOf(settings);
  }

  /** Returns the file with the files that it names written into it. */
  public static byte[] selfContained(Path configFile) {
    return ConfigFile.at(configFile).selfContained();
  }

  /** Refuses a key store that the server could not use. */
  public static void checkKeyStore(Path file, String password) {
    ServerIdentity.inKeyStore(file, password);
  }

  public static Emulator connect(URI baseUri, String token, IntUnaryOperator portMapping) {
    return RemoteEmulator.connect(baseUri, token, portMapping);
  }
}
