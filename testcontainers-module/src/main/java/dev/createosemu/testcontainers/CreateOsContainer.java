package dev.createosemu.testcontainers;

import com.github.dockerjava.api.command.InspectContainerResponse;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.config.ConfigFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;

/** The emulator in a container. Its clock is {@code real} unless it is given other settings. */
public class CreateOsContainer extends GenericContainer<CreateOsContainer> {
  /** The port inside the container, which other containers of its network use. */
  public static final int PORT = 8080;

  private static final String CONFIG = "/opt/createos/config";
  private static final String TOKEN_VARIABLE = "CREATEOS_EMULATOR_CONTROL_TOKEN";

  /**
   * Uses an image of the emulator on the class path, which it builds the first time. The variable
   * {@code CREATEOS_EMULATOR_BASE_IMAGE} names another Java runtime to build on.
   */
  public CreateOsContainer() {
    super(new LocalImage());
  }

  /** Uses an image that was built from the project's Dockerfile. */
  public CreateOsContainer(String image) {
    this(DockerImageName.parse(image));
  }

  /** Uses an image that was built from the project's Dockerfile. */
  public CreateOsContainer(DockerImageName image) {
    super(image);
  }

  {
    addExposedPort(PORT);
    // An emulator that is set up to fail its probe has started all the same.
    setWaitStrategy(Wait.forHttp("/readyz").forPort(PORT).forStatusCode(200).forStatusCode(503));
  }

  /** Starts with exactly these settings, their clock mode included. */
  public CreateOsContainer withSettings(Settings settings) {
    return withConfig(ConfigFile.contentOf(settings));
  }

  /** Starts with a config file, which is checked here and now. */
  public CreateOsContainer withConfigFile(Path file) {
    Settings.fromFile(file);
    try {
      return withConfig(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Guards the control API, which Docker otherwise opens to whoever can reach the mapped port. */
  public CreateOsContainer withControlToken(String token) {
    return withEnv(TOKEN_VARIABLE, token);
  }

  /** Returns the URL to give an SDK outside Docker. */
  public URI getBaseUri() {
    return URI.create("http://" + getHost() + ":" + getMappedPort(PORT));
  }

  /** Returns a key that is accepted. */
  public String getApiKey() {
    return emulator().apiKey();
  }

  /** Returns the running emulator's controls, as {@link Emulator#connect} does. */
  public Emulator emulator() {
    return Emulator.connect(getBaseUri(), getEnvMap().getOrDefault(TOKEN_VARIABLE, ""));
  }

  /** Keeps the readiness probes out of the journal. */
  @Override
  protected void containerIsStarted(InspectContainerResponse container) {
    emulator().reset();
  }

  private CreateOsContainer withConfig(byte[] content) {
    return withCopyToContainer(Transferable.of(content, 0444), CONFIG)
        .withEnv("CREATEOS_EMULATOR_CONFIG", CONFIG);
  }
}
