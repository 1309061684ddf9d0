package dev.createosemu.testcontainers;

import com.github.dockerjava.api.command.InspectContainerResponse;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.shared.ContainerSupport;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.RemoteDockerImage;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;

/**
 * The emulator in a container. Its clock is {@code real} unless it is given other settings. Where
 * the engine is on this machine, its ports are published on loopback only.
 */
public class CreateOsContainer extends GenericContainer<CreateOsContainer> {
  /** The port inside the container, which other containers of its network use. */
  public static final int PORT = 8080;

  /** The port inside the container that {@link #withHttps()} opens. */
  public static final int HTTPS_PORT = 8443;

  private static final String HTTPS_VARIABLE = "CREATEOS_EMULATOR_HTTPS_PORT";
  private static final String HOSTS_VARIABLE = "CREATEOS_EMULATOR_HTTPS_HOSTS";
  private static final String TOKEN_VARIABLE = "CREATEOS_EMULATOR_CONTROL_TOKEN";
  private static final int CLEAN_UP_SECONDS = 60;

  private boolean hasDockerRuntime;
  private @Nullable Settings settings;

  /**
   * Uses an image of the emulator on the class path, which it builds the first time. The variable
   * {@code CREATEOS_EMULATOR_BASE_IMAGE} names another Java runtime to build on.
   */
  public CreateOsContainer() {
    this(LocalImage.ofTheJar());
  }

  /** Uses an image that was built from the project's Dockerfile. */
  public CreateOsContainer(String image) {
    this(DockerImageName.parse(image));
  }

  /** Uses an image that was built from the project's Dockerfile. */
  public CreateOsContainer(DockerImageName image) {
    this(new RemoteDockerImage(image));
  }

  @SuppressWarnings("this-escape") // Testcontainers takes a module's defaults only through setters.
  private CreateOsContainer(RemoteDockerImage image) {
    super(image);
    addExposedPort(PORT);
    withCreateContainerCmdModifier(
        command ->
            LoopbackPorts.bind(
                Objects.requireNonNull(command.getHostConfig()).getPortBindings(),
                getHost(),
                PORT,
                HTTPS_PORT));
    // Unlike /readyz, this page meets no fault and leaves no trace, so nothing needs a reset after.
    setWaitStrategy(Wait.forHttp("/_emulator/").forPort(PORT));
  }

  /**
   * Starts with these settings. If they choose no clock, it is {@code auto}, or {@code real} for a
   * container that is reused, since one suite's jumps would move the time of all.
   */
  public CreateOsContainer withSettings(Settings settings) {
    this.settings = settings;
    return withConfig(settings, ContainerSupport.configFileFor(settings));
  }

  /** Starts with a config file, which is checked here and now. */
  public CreateOsContainer withConfigFile(Path file) {
    withConfig(Settings.fromFile(file), ContainerSupport.selfContained(file));
    settings = null;
    return this;
  }

  /**
   * Runs real programs, in containers beside this one, and for that mounts the engine's socket. It
   * makes up a control token and an API key; see {@link #getApiKey()}. Settings whose runtime is
   * docker do this by themselves.
   */
  public CreateOsContainer withDockerRuntime() {
    if (!hasDockerRuntime) {
      hasDockerRuntime = true;
      setImage(LocalImage.withDockerCommand(getImage()));
      getEnvMap().putIfAbsent(TOKEN_VARIABLE, UUID.randomUUID().toString());
      getEnvMap().putIfAbsent("CREATEOS_EMULATOR_API_KEY", UUID.randomUUID().toString());
      withFileSystemBind(
          DockerClientFactory.instance().getRemoteDockerUnixSocketPath(),
          "/var/run/docker.sock",
          BindMode.READ_WRITE);
      // Time to build the default guest image.
      withStartupTimeout(Duration.ofMinutes(15));
    }
    return this;
  }

  /** Serves HTTPS too, under an authority that the emulator makes when it starts. */
  public CreateOsContainer withHttps() {
    return serveHttps("", "");
  }

  /**
   * Serves HTTPS too, with the one key in a PKCS #12 or JKS file, which is checked here and now.
   */
  public CreateOsContainer withHttps(Path keyStore, String password) {
    ContainerSupport.checkKeyStore(keyStore, password);
    return serveHttps(FileVolume.add(this, "keystore", LocalImage.read(keyStore)), password);
  }

  /** Guards the control API, which is otherwise open to whoever can reach the mapped port. */
  public CreateOsContainer withControlToken(String token) {
    return withEnv(TOKEN_VARIABLE, token);
  }

  /** Returns the URL to give an SDK outside Docker. */
  public URI getBaseUri() {
    return URI.create("http://" + getHost() + ":" + getMappedPort(PORT));
  }

  /**
   * Returns the same API's {@code https} URL. Clients must trust {@link #getSslContext()}.
   *
   * @throws IllegalStateException if it was started without {@link #withHttps()}
   */
  public URI getHttpsBaseUri() {
    return secureEmulator().httpsBaseUri();
  }

  /**
   * Returns a context for clients of {@link #getHttpsBaseUri()}, which trusts nothing else.
   *
   * @throws IllegalStateException if it was started without {@link #withHttps()}
   */
  public SSLContext getSslContext() {
    return secureEmulator().sslContext();
  }

  /** Returns a key that is accepted. */
  public String getApiKey() {
    return emulator().apiKey();
  }

  /** Returns the running emulator's controls, as {@link Emulator#connect} does. */
  public Emulator emulator() {
    String token = getEnvMap().getOrDefault(TOKEN_VARIABLE, "");
    return ContainerSupport.connect(getBaseUri(), token, this::getMappedPort);
  }

  @Override
  public void copyFileToContainer(Transferable transferable, String containerPath) {
    if (FileVolume.holds(containerPath)) {
      FileVolume.copy(this, transferable, containerPath);
    } else {
      super.copyFileToContainer(transferable, containerPath);
    }
  }

  /** Tells the emulator what it cannot see from inside: whether it is shared, and its names. */
  @Override
  protected void configure() {
    if (isShouldBeReused() && settings != null && settings.chosenClockMode().isEmpty()) {
      withSettings(settings.toBuilder().clockMode(ClockMode.REAL).build());
    }
    if (servesHttps() && !getEnvMap().containsKey(HOSTS_VARIABLE)) {
      List<String> hosts = new ArrayList<>(List.of(getHost()));
      if (getNetwork() != null) {
        hosts.addAll(getNetworkAliases());
      }
      addEnv(HOSTS_VARIABLE, String.join(",", hosts));
    }
  }

  /** Checks that the controls answer. It resets nothing, since another run may be using it. */
  @Override
  protected void containerIsStarted(InspectContainerResponse container) {
    emulator().close();
  }

  /** Testcontainers would kill it, which leaves its sandboxes' images and volumes behind. */
  @Override
  protected void containerIsStopping(InspectContainerResponse container) {
    if (hasDockerRuntime && isRunning()) {
      getDockerClient().stopContainerCmd(getContainerId()).withTimeout(CLEAN_UP_SECONDS).exec();
    }
  }

  private CreateOsContainer withConfig(Settings settings, byte[] content) {
    if (settings.runtime() == SandboxRuntime.DOCKER) {
      withDockerRuntime();
    }
    return withEnv("CREATEOS_EMULATOR_CONFIG", FileVolume.add(this, "config", content));
  }

  private CreateOsContainer serveHttps(String keyStore, String password) {
    addExposedPort(HTTPS_PORT);
    return withEnv(HTTPS_VARIABLE, Integer.toString(HTTPS_PORT))
        .withEnv("CREATEOS_EMULATOR_HTTPS_KEYSTORE", keyStore)
        .withEnv("CREATEOS_EMULATOR_HTTPS_KEYSTORE_PASSWORD", password);
  }

  private boolean servesHttps() {
    return getEnvMap().containsKey(HTTPS_VARIABLE);
  }

  private Emulator secureEmulator() {
    if (!servesHttps()) {
      throw new IllegalStateException("HTTPS is off; call withHttps() before the container starts");
    }
    return emulator();
  }
}
