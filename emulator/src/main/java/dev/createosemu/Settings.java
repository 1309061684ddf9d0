package dev.createosemu;

import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.tls.AuthorityFiles;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an emulator behaves. Immutable. The {@link Builder} documents each setting and its default,
 * and refuses a bad value at once with an {@link IllegalArgumentException}.
 */
public final class Settings {
  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** Returns the settings with nothing changed. */
  public static Settings defaults() {
    return builder().build();
  }

  /**
   * Reads a config file of YAML or JSON, over the defaults. What only a running emulator can
   * refuse, such as two sandboxes of one name, is refused in the same way as it starts.
   *
   * @throws IllegalArgumentException naming the file, the line and the cause
   */
  public static Settings fromFile(Path file) {
    return ConfigFile.at(file).over(defaults());
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** Returns which version of the service is emulated. */
  public Revision revision() {
    return values.revision;
  }

  /** Returns how time passes. */
  public ClockMode clockMode() {
    return chosenClockMode().orElse(ClockMode.AUTO);
  }

  /** Returns the clock's mode if one was set, and nothing if it is left to the default. */
  public Optional<ClockMode> chosenClockMode() {
    return Optional.ofNullable(values.clockMode);
  }

  /** Returns when the clock starts, or nothing for the present. */
  public Optional<Instant> clockStart() {
    return Optional.ofNullable(values.clockStart);
  }

  /** Returns the seed of all that is random, or nothing for a new one. */
  public OptionalLong seed() {
    return values.seed;
  }

  /** Returns the plan of accounts that name none, if one was chosen. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(values.plan);
  }

  /** Returns only the limits that were changed from the plan's. */
  public Map<Limit, Integer> limits() {
    return Map.copyOf(values.limits);
  }

  /** Returns the accounts, or none if every key is accepted. */
  public List<AccountSettings> accounts() {
    return values.accounts;
  }

  /** Returns the region that sandboxes report. */
  public String region() {
    return values.region;
  }

  /** Returns whether a key in a bearer header gets the second dialect. */
  public boolean bearerDialect() {
    return values.bearerDialect;
  }

  /** Returns the domain of public URLs, or nothing if they are paths on the emulator. */
  public Optional<String> ingressDomain() {
    return Optional.ofNullable(values.ingressDomain);
  }

  /** Returns only the presets that were replaced. */
  public Map<String, List<String>> egressPresets() {
    return Map.copyOf(values.egressPresets);
  }

  /** Returns whether requests are limited by rate. */
  public boolean rateLimit() {
    return values.rateLimit;
  }

  /** Returns whether bandwidth is bought as it runs low. */
  public boolean autoTopUp() {
    return values.autoTopUp;
  }

  /** Returns the age at which every sandbox is destroyed, if there is one. */
  public Optional<Duration> maxSandboxAge() {
    return Optional.ofNullable(values.maxSandboxAge);
  }

  /** Returns whether a build step that is not emulated fails the build. */
  public boolean strictTemplates() {
    return values.strictTemplates;
  }

  /** Returns whether a command that meets something unemulated ends with 127. */
  public boolean strictCommands() {
    return values.strictCommands;
  }

  /** Returns what runs inside each sandbox. */
  public SandboxRuntime runtime() {
    return values.runtime;
  }

  /** Returns the image for every rootfs, or nothing if the emulator builds its own. */
  public Optional<String> guestImage() {
    return Optional.ofNullable(values.guestImage);
  }

  /** Returns the images for single rootfs and base names. */
  public Map<String, String> guestImages() {
    return Collections.unmodifiableMap(values.guestImages);
  }

  /** Returns whether a container may reach public addresses. */
  public boolean internet() {
    return values.internet;
  }

  /** Returns, for each {@code name:port} that a container may use, the server that it leads to. */
  public Map<String, String> forwards() {
    return Collections.unmodifiableMap(values.forwards);
  }

  /** Returns the further authorities that a container trusts. */
  public List<X509Certificate> caCertificates() {
    return values.caCertificates;
  }

  /** Returns the file that real commands are recorded in, if there is one. */
  public Optional<Path> record() {
    return Optional.ofNullable(values.record);
  }

  /** Returns the commands of a recording of version 1, as JSON, or nothing if there is none. */
  public Optional<String> recordedCommands() {
    return Optional.ofNullable(values.recordedCommands);
  }

  /** Returns the recording that is replayed, as JSON, or nothing if there is none. */
  public Optional<String> recording() {
    return Optional.ofNullable(values.recording);
  }

  /** Returns the names of envs, and the patterns, whose values may differ on replay. */
  public List<String> varying() {
    return values.varying;
  }

  /** Returns how sandbox ids start, or nothing if the revision decides. */
  public Optional<String> idPrefix() {
    return Optional.ofNullable(values.idPrefix);
  }

  /** Returns whether the API answers as during maintenance. */
  public boolean maintenance() {
    return values.maintenance;
  }

  /** Returns whether {@code /readyz} reports ready. */
  public boolean ready() {
    return values.ready;
  }

  /** Returns how many hosts there are, or nothing if they never run out. */
  public OptionalInt hostCount() {
    return values.hostCount;
  }

  /** Returns each host's memory. */
  public int hostMemoryMib() {
    return values.hostMemoryMib;
  }

  /** Returns the value that was set, or else the budget's default. */
  public long budget(Budget budget) {
    return values.budgets.getOrDefault(budget, budget.defaultValue());
  }

  /** Returns none unless the catalog's were replaced. */
  public List<ShapeSettings> shapes() {
    return values.shapes;
  }

  /** Returns none unless the catalog's were replaced. */
  public List<String> rootfs() {
    return values.rootfs;
  }

  /** Returns the command stubs that each reset starts with. */
  public List<CommandStub> commandStubs() {
    return values.commandStubs;
  }

  /** Returns the URL stubs that each reset starts with. */
  public List<UrlStub> urlStubs() {
    return values.urlStubs;
  }

  /** Returns the faults that each reset starts with. */
  public List<Fault> faults() {
    return values.faults;
  }

  /** Returns the sandboxes that exist from the start. */
  public List<SandboxSpec> sandboxes() {
    return values.sandboxes;
  }

  /** Returns the usage that metrics show from before the start. */
  public List<PastUsage> pastUsage() {
    return values.pastUsage;
  }

  /** Returns how many requests the journal keeps. */
  public int journalRequests() {
    return values.journalRequests;
  }

  /** Returns how many bytes of bodies the journal keeps. */
  public long journalBytes() {
    return values.journalBytes;
  }

  /** Returns how many worlds there may be at once, beside the emulator's own. */
  public int maxWorlds() {
    return values.maxWorlds;
  }

  /** Returns for how much real time such a world may be left unused before it ends. */
  public Duration maxWorldIdle() {
    return values.maxWorldIdle;
  }

  /** Collects settings. A method that takes a list replaces the earlier one. Not thread-safe. */
  public static final class Builder {
    private static final Instant EARLIEST_START = Instant.EPOCH;
    private static final Instant LATEST_START = Instant.parse("9000-01-01T00:00:00Z");
    private static final Pattern DOMAIN = Pattern.compile("[a-z0-9][a-z0-9.-]*(:\\d{1,5})?");
    private static final List<String> PRESETS =
        List.of("@apt-debian", "@apt-ubuntu", "@crates", "@dns", "@github", "@go", "@npm", "@pypi");

    private final Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
    private final Map<Budget, Long> budgets = new EnumMap<>(Budget.class);
    private final Map<String, List<String>> egressPresets = new TreeMap<>();
    private final Map<String, String> guestImages = new TreeMap<>();
    private final Map<String, String> forwards = new TreeMap<>();
    private Revision revision = Revision.V2026_06;
    private @Nullable ClockMode clockMode;
    private @Nullable Instant clockStart;
    private OptionalLong seed = OptionalLong.empty();
    private @Nullable Plan plan;
    private List<AccountSettings> accounts = List.of();
    private String region = "eu";
    private boolean bearerDialect = true;
    private @Nullable String ingressDomain;
    private boolean rateLimit;
    private boolean autoTopUp;
    private @Nullable Duration maxSandboxAge;
    private boolean strictTemplates = true;
    private boolean strictCommands = true;
    private SandboxRuntime runtime = SandboxRuntime.SIMULATED;
    private @Nullable String guestImage;
    private boolean internet;
    private List<X509Certificate> caCertificates = List.of();
    private @Nullable Path record;
    private @Nullable String recordedCommands;
    private @Nullable String recording;
    private List<String> varying = List.of();
    private @Nullable String idPrefix;
    private boolean maintenance;
    private boolean ready = true;
    private OptionalInt hostCount = OptionalInt.empty();
    private int hostMemoryMib = 1 << 20;

    private List<ShapeSettings> shapes = List.of();
    private List<String> rootfs = List.of();
    private List<CommandStub> commandStubs = List.of();
    private List<UrlStub> urlStubs = List.of();
    private List<Fault> faults = List.of();
    private List<SandboxSpec> sandboxes = List.of();
    private List<PastUsage> pastUsage = List.of();
    private int journalRequests = 10_000;
    private long journalBytes = 16L << 20;
    private int maxWorlds = 256;
    private Duration maxWorldIdle = Duration.ofMinutes(30);

    private Builder() {}

    private Builder(Builder other) {
      limits.putAll(other.limits);
      budgets.putAll(other.budgets);
      egressPresets.putAll(other.egressPresets);
      revision = other.revision;
      clockMode = other.clockMode;
      clockStart = other.clockStart;
      seed = other.seed;
      plan = other.plan;
      accounts = other.accounts;
      region = other.region;
      bearerDialect = other.bearerDialect;
      ingressDomain = other.ingressDomain;
      rateLimit = other.rateLimit;
      autoTopUp = other.autoTopUp;
      maxSandboxAge = other.maxSandboxAge;
      strictTemplates = other.strictTemplates;
      strictCommands = other.strictCommands;
      runtime = other.runtime;
      guestImage = other.guestImage;
      internet = other.internet;
      caCertificates = other.caCertificates;
      record = other.record;
      recordedCommands = other.recordedCommands;
      recording = other.recording;
      varying = other.varying;
      guestImages.putAll(other.guestImages);
      forwards.putAll(other.forwards);
      idPrefix = other.idPrefix;
      maintenance = other.maintenance;
      ready = other.ready;
      hostCount = other.hostCount;
      hostMemoryMib = other.hostMemoryMib;
      shapes = other.shapes;
      rootfs = other.rootfs;
      commandStubs = other.commandStubs;
      urlStubs = other.urlStubs;
      faults = other.faults;
      sandboxes = other.sandboxes;
      pastUsage = other.pastUsage;
      journalRequests = other.journalRequests;
      journalBytes = other.journalBytes;
      maxWorlds = other.maxWorlds;
      maxWorldIdle = other.maxWorldIdle;
    }

    /** Which edition of the API is served; {@link Revision#V2026_06} by default. */
    public Builder revision(Revision value) {
      revision = Objects.requireNonNull(value, "revision");
      return this;
    }

    /** How time passes; {@link ClockMode#AUTO} by default. */
    public Builder clockMode(ClockMode value) {
      clockMode = Objects.requireNonNull(value, "clock.mode");
      return this;
    }

    /** The time at which the world begins; the present by default. */
    public Builder clockStart(Instant value) {
      if (value.isBefore(EARLIEST_START) || value.isAfter(LATEST_START)) {
        throw new IllegalArgumentException(
            "clock.start must lie in the years 1970 to 8999, but was " + value);
      }
      clockStart = value;
      return this;
    }

    /** Decides ids, names and noise; by default each world draws its own. */
    public Builder seed(long value) {
      seed = OptionalLong.of(value);
      return this;
    }

    /** The plan of every account; none by default, so nothing is capped. */
    public Builder plan(Plan value) {
      plan = Objects.requireNonNull(value, "plan");
      return this;
    }

    /** One cap for every account, over the plan's. 0 refuses everything; negative is no cap. */
    public Builder limit(Limit limit, int cap) {
      limits.put(limit, cap);
      return this;
    }

    /**
     * The only accounts there are. With none, the default, any key is its own account unless it
     * starts with {@code invalid}.
     */
    public Builder accounts(AccountSettings... values) {
      List<String> keys = new ArrayList<>();
      for (AccountSettings account : values) {
        if (keys.contains(account.apiKey())) {
          throw new IllegalArgumentException(
              "accounts %s and %s have the same key"
                  .formatted(keys.indexOf(account.apiKey()), keys.size()));
        }
        keys.add(account.apiKey());
      }
      accounts = List.of(values);
      return this;
    }

    /** The region of a sandbox that names none: {@code eu}, the default, or {@code us}. */
    public Builder region(String value) {
      region = Require.oneOf(List.of("eu", "us"), value, "region");
      return this;
    }

    /** Whether a Bearer key reads sandboxes in the second dialect; true by default. */
    public Builder bearerDialect(boolean on) {
      bearerDialect = on;
      return this;
    }

    /**
     * Gives public URLs the hosted form under this domain, and routes them by {@code Host}. By
     * default they are paths under {@code /_ingress/}, which need no DNS.
     */
    public Builder ingressDomain(String value) {
      String domain = value.toLowerCase(Locale.ROOT);
      if (!DOMAIN.matcher(domain).matches()) {
        throw new IllegalArgumentException(
            "ingress_domain must be a host name such as sandboxes.test, but was \"" + value + "\"");
      }
      ingressDomain = domain;
      return this;
    }

    /** Replaces the rules of a preset such as {@code @npm}, whose defaults are stand-in names. */
    public Builder egressPreset(String name, List<String> rules) {
      egressPresets.put(Require.oneOf(PRESETS, name, "an egress preset"), List.copyOf(rules));
      return this;
    }

    /** Whether a client address gets only 300 requests a minute; false by default. */
    public Builder rateLimit(boolean on) {
      rateLimit = on;
      return this;
    }

    /** Whether a bandwidth quota that runs low grows by itself; false by default. */
    public Builder autoTopUp(boolean on) {
      autoTopUp = on;
      return this;
    }

    /** Destroys sandboxes that have been running this long; by default none expires. */
    public Builder maxSandboxAge(Duration value) {
      maxSandboxAge = Require.atLeast(Duration.ofSeconds(1), value, "max_sandbox_age");
      return this;
    }

    /**
     * Whether a template's build fails on something that is not emulated. True by default; with
     * false, such a command is logged as skipped, and the build goes on.
     */
    public Builder strictTemplates(boolean on) {
      strictTemplates = on;
      return this;
    }

    /**
     * Whether an exec or a managed process that meets something unemulated names it and ends with
     * 127, whatever its script redirected or ignored; true by default.
     */
    public Builder strictCommands(boolean on) {
      strictCommands = on;
      return this;
    }

    /** What runs inside each sandbox; {@link SandboxRuntime#SIMULATED} by default. */
    public Builder runtime(SandboxRuntime value) {
      runtime = Objects.requireNonNull(value, "runtime");
      return this;
    }

    /**
     * The Docker image for every rootfs and template base: any Linux image with {@code python3}
     * that the engine has. By default the emulator builds one on first use.
     */
    public Builder guestImage(String image) {
      guestImage = Require.imageName(image, "guest_image");
      return this;
    }

    /** The Docker image for one rootfs or template base, such as {@code alpine:3.20}. */
    public Builder guestImage(String rootfs, String image) {
      guestImages.put(
          Require.notBlank(rootfs, "a name in guest_images"),
          Require.imageName(image, "guest_images." + rootfs));
      return this;
    }

    /**
     * Whether a container may reach public addresses, as far as its egress rules and quota allow;
     * false by default.
     */
    public Builder internet(boolean on) {
      internet = on;
      return this;
    }

    /**
     * Lets containers reach a server of yours, such as a mock or a mirror, under a name.
     *
     * @param from what a guest connects to, such as {@code index.test:80}
     * @param to what this JVM then connects to, such as {@code 127.0.0.1:8081}; or a URL, such as
     *     {@code http://127.0.0.1:3141}, to end the guest's TLS here and pass its requests on
     */
    public Builder forward(String from, String to) {
      forwards.put(
          Require.hostAndPort(from, "a name in forward").toLowerCase(Locale.ROOT),
          Require.serverOrUrl(to, "forward." + from));
      return this;
    }

    /**
     * Further authorities for containers to trust, such as that of a company's proxy; none by
     * default. Each file holds certificates in PEM or DER, and is read at once.
     */
    public Builder caCertificates(Path... files) {
      return caCertificates(
          Stream.of(files).flatMap(file -> AuthorityFiles.read(file).stream()).toList());
    }

    /** The same, for certificates that are at hand. */
    public Builder caCertificates(List<X509Certificate> certificates) {
      caCertificates = List.copyOf(certificates);
      return this;
    }

    /**
     * Keeps what real commands do in a config file, which {@link Settings#fromFile} reads to replay
     * them. It needs {@link SandboxRuntime#DOCKER}.
     */
    public Builder record(Path file) {
      record = Objects.requireNonNull(file, "record");
      return this;
    }

    /**
     * The commands that the simulated runtime replays: the JSON list that a recording of version 1
     * has under {@code stubs.recorded}. It is checked as the emulator starts. None by default.
     */
    public Builder recordedCommands(String json) {
      recordedCommands = Require.notBlank(json, "stubs.recorded");
      return this;
    }

    /**
     * The recording that is replayed: the JSON that a recorded file has under {@code recording}. It
     * is checked as the emulator starts. None by default.
     */
    public Builder recording(String json) {
      recording = Require.notBlank(json, "recording");
      return this;
    }

    /**
     * What may differ between the run that is recorded and its replays. Each is the name of one of
     * a sandbox's {@code envs}, or else a regular expression for a part of what is sent. Give it
     * while recording. None by default.
     */
    public Builder varying(String... namesOrPatterns) {
      for (String each : namesOrPatterns) {
        try {
          Pattern.compile(Require.notBlank(each, "varying"));
        } catch (PatternSyntaxException e) {
          throw new IllegalArgumentException(
              "varying has \"%s\", which is no name and no regular expression: %s"
                  .formatted(each, e.getDescription()),
              e);
        }
      }
      varying = List.of(namesOrPatterns);
      return this;
    }

    /**
     * How sandbox ids start: {@code sb_}, before an upper-case ULID, or {@code sb-}, before a
     * lower-case one. By default the revision decides.
     */
    public Builder idPrefix(String value) {
      idPrefix = Require.oneOf(List.of("sb_", "sb-"), value, "id_prefix");
      return this;
    }

    /** Whether all but the two probes answer 503; false by default. */
    public Builder maintenance(boolean on) {
      maintenance = on;
      return this;
    }

    /** Whether {@code /readyz} succeeds; true by default. */
    public Builder ready(boolean value) {
      ready = value;
      return this;
    }

    /** The most hosts there can be; by default the cluster grows as it fills. */
    public Builder hostCount(int count) {
      hostCount = OptionalInt.of((int) Require.atLeast(1, count, "hosts.count"));
      return this;
    }

    /** The memory that each host has for sandboxes; 1 TiB by default. */
    public Builder hostMemoryMib(int mib) {
      hostMemoryMib = (int) Require.atLeast(1, mib, "hosts.memory_mib");
      return this;
    }

    /** Replaces the default of one bound on guest commands. */
    public Builder budget(Budget budget, long value) {
      budgets.put(
          budget, Require.atLeast(1, value, "budgets." + budget.name().toLowerCase(Locale.ROOT)));
      return this;
    }

    /** The only shapes on offer; the service's by default. */
    public Builder shapes(ShapeSettings... values) {
      Require.distinct(Stream.of(values).map(ShapeSettings::id).toList(), "catalog.shapes");
      shapes = List.of(values);
      return this;
    }

    /** The only images on offer, the default first. A new name behaves as {@code devbox:1}. */
    public Builder rootfs(String... names) {
      Stream.of(names).forEach(name -> Require.notBlank(name, "a name in catalog.rootfs"));
      Require.distinct(List.of(names), "catalog.rootfs");
      rootfs = List.of(names);
      return this;
    }

    /** The command stubs that each world starts with, oldest first. */
    public Builder commandStubs(CommandStub... values) {
      commandStubs = List.of(values);
      return this;
    }

    /** The URL stubs that each world starts with, oldest first. */
    public Builder urlStubs(UrlStub... values) {
      urlStubs = List.of(values);
      return this;
    }

    /** The faults that each world starts with, oldest first. */
    public Builder faults(Fault... values) {
      faults = List.of(values);
      return this;
    }

    /** The sandboxes that each world starts with. */
    public Builder sandboxes(SandboxSpec... values) {
      sandboxes = List.of(values);
      return this;
    }

    /** The past that each world starts with. */
    public Builder pastUsage(PastUsage... values) {
      pastUsage = List.of(values);
      return this;
    }

    /** How many requests the journal keeps; 10,000 by default, and 0 for none. */
    public Builder journalRequests(int count) {
      journalRequests = (int) Require.atLeast(0, count, "journal.requests");
      return this;
    }

    /** How many bytes of headers and bodies the journal keeps; 16 MiB by default. */
    public Builder journalBytes(long bytes) {
      journalBytes = Require.atLeast(0, bytes, "journal.bytes");
      return this;
    }

    /** How many of {@link Emulator#newWorld()} there may be at once; 256 by default. */
    public Builder maxWorlds(int count) {
      maxWorlds = (int) Require.atLeast(0, count, "worlds.max");
      return this;
    }

    /** The real time after which such a world ends if nothing uses it; 30 minutes by default. */
    public Builder maxWorldIdle(Duration span) {
      maxWorldIdle = Require.atLeast(Duration.ofSeconds(1), span, "worlds.max_idle");
      return this;
    }

    /** Returns the settings as they are now. */
    public Settings build() {
      return new Settings(new Builder(this));
    }
  }
}
