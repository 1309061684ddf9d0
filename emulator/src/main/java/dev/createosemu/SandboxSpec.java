package dev.createosemu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox for a test to start with. It must be one that the API would accept, but needs no credit
 * and passes every cap. Immutable.
 */
public final class SandboxSpec {
  private final Values values;

  private SandboxSpec(Values values) {
    this.values = values;
  }

  /**
   * Returns a running {@code devbox:1} of shape {@code s-1vcpu-1gb}, with a made-up name. Of a
   * catalog that lacks these, it takes the first shape and the default image.
   */
  public static SandboxSpec running() {
    return of(SandboxStatus.RUNNING);
  }

  /**
   * As {@link #running()}, in any status. A transitional one goes on with the clock, and a {@code
   * forking} sandbox comes with a paused source.
   */
  public static SandboxSpec of(SandboxStatus status) {
    return new SandboxSpec(new Values(Objects.requireNonNull(status, "status")));
  }

  /** Gives it to this key's account, rather than to that of {@link Emulator#apiKey()}. */
  public SandboxSpec forAccount(String apiKey) {
    return with(copy -> copy.account = Require.notBlank(apiKey, "account"));
  }

  /** Names it, in place of the made-up name. */
  public SandboxSpec withName(String name) {
    return with(copy -> copy.name = Require.notBlank(name, "name"));
  }

  /** Gives it a shape of the catalog, by an id such as {@code s-2vcpu-2gb}. */
  public SandboxSpec withShape(String shape) {
    return with(copy -> copy.shape = Require.notBlank(shape, "shape"));
  }

  /** Gives it an image, such as {@code desktop:1}. */
  public SandboxSpec withRootfs(String rootfs) {
    return with(copy -> copy.rootfs = Require.notBlank(rootfs, "rootfs"));
  }

  /** Adds a label, or replaces the one of this key. */
  public SandboxSpec withLabel(String key, String value) {
    return with(copy -> copy.labels.put(key, Objects.requireNonNull(value, "value")));
  }

  /** Adds a variable to its {@code envs}, which its commands see. */
  public SandboxSpec withEnv(String name, String value) {
    return with(copy -> copy.envs.put(name, Objects.requireNonNull(value, "value")));
  }

  /** Whether its ports have public URLs; by default they have none. */
  public SandboxSpec withIngress(boolean enabled) {
    return with(copy -> copy.ingress = enabled);
  }

  /** Pauses it when it has been idle this long: from a minute to a day. */
  public SandboxSpec withAutoPause(Duration idle) {
    return with(copy -> copy.autoPause = Objects.requireNonNull(idle, "idle"));
  }

  /** Destroys it this long after it is added, paused time included: whole minutes, 2 to 1,440. */
  public SandboxSpec withTimeout(Duration lifetime) {
    if (!lifetime.equals(Duration.ofMinutes(lifetime.toMinutes()))) {
      throw new IllegalArgumentException("a timeout must be whole minutes, but was " + lifetime);
    }
    return with(copy -> copy.timeout = lifetime);
  }

  /** Whether its managed processes get SIGTERM a minute before its {@link #withTimeout timeout}. */
  public SandboxSpec withSigtermBeforeExpiry(boolean enabled) {
    return with(copy -> copy.sigtermBeforeExpiry = enabled);
  }

  /** Adds a load or traffic over time to its idle baseline. */
  public SandboxSpec withLoad(LoadProfile profile) {
    return with(copy -> copy.load = Objects.requireNonNull(profile, "profile"));
  }

  /** Adds a text file, as {@link SandboxControl#writeFile} would write it. */
  public SandboxSpec withFile(String path, String text) {
    return withFile(path, text.getBytes(UTF_8));
  }

  /** Adds a file, as {@link SandboxControl#writeFile} would write it. */
  public SandboxSpec withFile(String path, byte[] content) {
    return with(copy -> copy.files.put(Require.absolute(path), content.clone()));
  }

  /** Returns the status in which it is added. */
  public SandboxStatus status() {
    return values.status;
  }

  /** Returns the key of its account, or nothing for that of {@link Emulator#apiKey()}. */
  public Optional<String> account() {
    return Optional.ofNullable(values.account);
  }

  /** Returns its name, or nothing if one is to be made up. */
  public Optional<String> name() {
    return Optional.ofNullable(values.name);
  }

  /** Returns the id of its shape, or nothing for the default. */
  public Optional<String> shape() {
    return Optional.ofNullable(values.shape);
  }

  /** Returns its image, or nothing for the default. */
  public Optional<String> rootfs() {
    return Optional.ofNullable(values.rootfs);
  }

  /** Returns its labels. */
  public Map<String, String> labels() {
    return Map.copyOf(values.labels);
  }

  /** Returns its environment variables. */
  public Map<String, String> envs() {
    return Map.copyOf(values.envs);
  }

  /** Returns whether its ports have public URLs. */
  public boolean ingress() {
    return values.ingress;
  }

  /** Returns how long it may be idle, or nothing if it never pauses by itself. */
  public Optional<Duration> autoPause() {
    return Optional.ofNullable(values.autoPause);
  }

  /** Returns how long it may exist, or nothing if it never expires. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(values.timeout);
  }

  /** Returns whether its managed processes are warned of its expiry. */
  public boolean sigtermBeforeExpiry() {
    return values.sigtermBeforeExpiry;
  }

  /** Returns what is added to its idle baseline, if anything. */
  public Optional<LoadProfile> load() {
    return Optional.ofNullable(values.load);
  }

  /** Returns a copy of the files, in the order in which they were added. */
  public Map<String, byte[]> files() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    values.files.forEach((path, content) -> files.put(path, content.clone()));
    return files;
  }

  private SandboxSpec with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new SandboxSpec(copy);
  }

  private static final class Values {
    final SandboxStatus status;
    final Map<String, String> labels = new LinkedHashMap<>();
    final Map<String, String> envs = new LinkedHashMap<>();
    final Map<String, byte[]> files = new LinkedHashMap<>();
    @Nullable String account;
    @Nullable String name;
    @Nullable String shape;
    @Nullable String rootfs;
    boolean ingress;
    @Nullable Duration autoPause;
    @Nullable Duration timeout;
    boolean sigtermBeforeExpiry;
    @Nullable LoadProfile load;

    Values(SandboxStatus status) {
      this.status = status;
    }

    Values copy() {
      var copy = new Values(status);
      copy.labels.putAll(labels);
      copy.envs.putAll(envs);
      copy.files.putAll(files);
      copy.account = account;
      copy.name = name;
      copy.shape = shape;
      copy.rootfs = rootfs;
      copy.ingress = ingress;
      copy.autoPause = autoPause;
      copy.timeout = timeout;
      copy.sigtermBeforeExpiry = sigtermBeforeExpiry;
      copy.load = load;
      return copy;
    }
  }
}
