package dev.createosemu.internal.config;

import dev.createosemu.AccountSettings;
import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Fault;
import dev.createosemu.PastUsage;
import dev.createosemu.Plan;
import dev.createosemu.Revision;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.SandboxSpec;
import dev.createosemu.Settings;
import dev.createosemu.ShapeSettings;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.text.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Every setting's key, as a config file and the body of a reset have it. Maps are written sorted,
 * because a container is reused only if another JVM writes the same bytes.
 */
public final class SettingsDocument {
  /** The newest version of a config file. It reads the older ones too. */
  static final int VERSION = 2;

  /** These reach beyond the JVM, so no request may change them. Defaults are not written. */
  private static final List<Key> START_UP_KEYS =
      List.of(
          new Key(
              "runtime",
              (s, v) -> s.runtime(v.choice(SandboxRuntime.values())),
              s -> unless(SandboxRuntime.SIMULATED, s.runtime())),
          new Key("guest_image", (s, v) -> s.guestImage(v.text()), Settings::guestImage),
          new Key(
              "guest_images",
              (s, v) -> v.foldTexts(s, Settings.Builder::guestImage),
              s -> unless(Map.of(), s.guestImages())),
          new Key(
              "record", (s, v) -> s.record(Path.of(v.text())), s -> s.record().map(Path::toString)),
          new Key(
              "varying",
              (s, v) -> s.varying(v.list(Value::text).toArray(String[]::new)),
              s -> unless(List.of(), s.varying())),
          new Key("internet", (s, v) -> s.internet(v.flag()), s -> unless(false, s.internet())),
          new Key(
              "forward",
              (s, v) -> v.foldTexts(s, Settings.Builder::forward),
              s -> unless(Map.of(), s.forwards())),
          new Key(
              "worlds",
              (s, v) ->
                  v.fields()
                      .with("max", it -> s.maxWorlds(it.smallNumber()))
                      .with("max_idle", it -> s.maxWorldIdle(it.duration()))
                      .end(),
              SettingsDocument::writeWorlds),
          new Key(
              AuthorityDocument.KEY,
              (s, v) -> s.caCertificates(AuthorityDocument.read(v)),
              (s, v) ->
                  s.caCertificates(joined(s.build().caCertificates(), AuthorityDocument.read(v))),
              s -> unless(List.of(), AuthorityDocument.write(s))));

  private static final List<Key> OTHER_KEYS =
      List.of(
          // First, so that a newer file is refused for its version and not for a key that it has.
          new Key("version", (s, v) -> requireKnownVersion(v), s -> Optional.empty()),
          new Key(
              "revision",
              (s, v) -> s.revision(v.choice(Revision.values(), Revision::toString)),
              s -> s.revision().toString()),
          group(
              "clock",
              new Key(
                  "mode", (s, v) -> s.clockMode(v.choice(ClockMode.values())), Settings::clockMode),
              new Key(
                  "start",
                  (s, v) -> s.clockStart(v.time()),
                  s -> s.clockStart().map(Instant::toString))),
          new Key("seed", (s, v) -> s.seed(v.wholeNumber()), Settings::seed),
          new Key("id_prefix", (s, v) -> s.idPrefix(v.text()), Settings::idPrefix),
          new Key("plan", (s, v) -> s.plan(v.choice(Plan.values())), Settings::plan),
          new Key(
              "limits",
              (s, v) -> AccountDocument.readLimits(v).forEach(s::limit),
              s -> AccountDocument.writeLimits(s.limits())),
          keyedList(
              "accounts",
              AccountSettings::apiKey,
              AccountDocument::read,
              AccountSettings[]::new,
              Settings.Builder::accounts,
              Settings::accounts,
              AccountDocument::write),
          new Key("region", (s, v) -> s.region(v.text()), Settings::region),
          flag("bearer_dialect", Settings.Builder::bearerDialect, Settings::bearerDialect),
          new Key("ingress_domain", (s, v) -> s.ingressDomain(v.text()), Settings::ingressDomain),
          new Key(
              "egress_presets",
              (s, v) ->
                  v.entries()
                      .forEach((name, rules) -> s.egressPreset(name, rules.list(Value::text))),
              SettingsDocument::addPresets,
              s -> new TreeMap<>(s.egressPresets())),
          flag("rate_limit", Settings.Builder::rateLimit, Settings::rateLimit),
          flag("auto_top_up", Settings.Builder::autoTopUp, Settings::autoTopUp),
          new Key(
              "max_sandbox_age", (s, v) -> s.maxSandboxAge(v.duration()), Settings::maxSandboxAge),
          flag("strict_templates", Settings.Builder::strictTemplates, Settings::strictTemplates),
          flag("strict_commands", Settings.Builder::strictCommands, Settings::strictCommands),
          flag("maintenance", Settings.Builder::maintenance, Settings::maintenance),
          flag("ready", Settings.Builder::ready, Settings::ready),
          group(
              "hosts",
              new Key("count", (s, v) -> s.hostCount(v.smallNumber()), Settings::hostCount),
              new Key(
                  "memory_mib",
                  (s, v) -> s.hostMemoryMib(v.smallNumber()),
                  Settings::hostMemoryMib)),
          group(
              "budgets",
              Stream.of(Budget.values()).map(SettingsDocument::budget).toArray(Key[]::new)),
          group(
              "journal",
              new Key(
                  "requests",
                  (s, v) -> s.journalRequests(v.smallNumber()),
                  Settings::journalRequests),
              new Key("bytes", (s, v) -> s.journalBytes(v.size()), Settings::journalBytes)),
          group(
              "catalog",
              keyedList(
                  "shapes",
                  ShapeSettings::id,
                  SettingsDocument::readShape,
                  ShapeSettings[]::new,
                  Settings.Builder::shapes,
                  Settings::shapes,
                  SettingsDocument::writeShape),
              keyedList(
                  "rootfs",
                  name -> name,
                  Value::text,
                  String[]::new,
                  Settings.Builder::rootfs,
                  Settings::rootfs,
                  name -> name)),
          group(
              "stubs",
              list(
                  "commands",
                  StubReader::command,
                  CommandStub[]::new,
                  Settings.Builder::commandStubs,
                  Settings::commandStubs,
                  StubWriter::command),
              new Key(
                  "recorded",
                  (s, v) -> s.recordedCommands(RecordingReader.checked(v)),
                  (s, v) ->
                      s.recordedCommands(
                          RecordingReader.joined(s.build().recordedCommands().orElse("[]"), v)),
                  s -> s.recordedCommands().map(json -> RecordingReader.treeOf(json).node())),
              list(
                  "urls",
                  StubReader::url,
                  UrlStub[]::new,
                  Settings.Builder::urlStubs,
                  Settings::urlStubs,
                  StubWriter::url)),
          new Key(
              RecordingDocument.KEY,
              (s, v) -> s.recording(RecordingDocument.checked(v)),
              (s, v) -> {
                if (s.build().recording().isPresent()) {
                  throw new IllegalArgumentException(
                      "an earlier file has a recording too, and only one can be replayed");
                }
                s.recording(RecordingDocument.checked(v));
              },
              s -> s.recording().map(json -> RecordingDocument.treeOf(json).node())),
          list(
              "faults",
              FaultDocument::read,
              Fault[]::new,
              Settings.Builder::faults,
              Settings::faults,
              FaultDocument::write),
          list(
              "sandboxes",
              SandboxReader::sandbox,
              SandboxSpec[]::new,
              Settings.Builder::sandboxes,
              Settings::sandboxes,
              SandboxWriter::sandbox),
          list(
              "past_usage",
              SandboxReader::pastUsage,
              PastUsage[]::new,
              Settings.Builder::pastUsage,
              Settings::pastUsage,
              SandboxWriter::pastUsage));

  private static final List<Key> KEYS =
      Stream.concat(OTHER_KEYS.stream(), START_UP_KEYS.stream()).toList();

  private SettingsDocument() {}

  private interface Reader extends BiConsumer<Settings.Builder, Value> {}

  /** A setting. Its {@code reader} replaces a list, and its {@code merger} adds to one. */
  private record Key(String name, Reader reader, Reader merger, Function<Settings, Object> writer) {
    Key(String name, Reader reader, Function<Settings, Object> writer) {
      this(name, reader, reader, writer);
    }
  }

  /** Returns the base with the document's settings laid over it. */
  public static Settings overlay(Settings base, Value document) {
    Settings.Builder settings = base.toBuilder();
    read(KEYS, Key::reader, settings, document);
    return settings.build();
  }

  /** As {@link #overlay}, but the document's lists are added to those of the base. */
  static Settings merge(Settings base, Value document) {
    Settings.Builder settings = base.toBuilder();
    read(KEYS, Key::merger, settings, document);
    return settings.build();
  }

  /** As {@link #overlay}, for a request: what can be set only at start-up stays as it was then. */
  public static Settings overlayRequest(Settings base, Value document, Settings startUp) {
    Settings kept = overlay(base, startUpKeysOf(startUp));
    // No request may have a file opened.
    if (document
        .fields()
        .optional(AuthorityDocument.KEY)
        .filter(AuthorityDocument::namesAFile)
        .isPresent()) {
      throw startUpOnly(AuthorityDocument.KEY);
    }
    Settings asked = overlay(kept, document);
    for (Key key : START_UP_KEYS) {
      if (!key.writer.apply(asked).equals(key.writer.apply(startUp))) {
        throw startUpOnly(key.name);
      }
    }
    return asked;
  }

  /** As {@link #overlayRequest}, for settings that come whole. A default asks for nothing. */
  public static Settings withStartUpOf(Settings startUp, Settings asked) {
    return write(START_UP_KEYS, asked).toMap().equals(write(START_UP_KEYS, startUp).toMap())
        ? asked
        : overlayRequest(asked, startUpKeysOf(asked), startUp);
  }

  /** Returns what gives the same settings again when it is laid over the defaults. */
  public static Document write(Settings settings) {
    return write(KEYS, settings);
  }

  private static Value startUpKeysOf(Settings settings) {
    return Documents.ofRequest(Documents.toJson(write(START_UP_KEYS, settings)));
  }

  private static Optional<Object> writeWorlds(Settings settings) {
    Settings usual = Settings.defaults();
    return unless(
        Map.of(),
        Document.of("max", unless(usual.maxWorlds(), settings.maxWorlds()))
            .with("max_idle", unless(usual.maxWorldIdle(), settings.maxWorldIdle()))
            .toMap());
  }

  private static Document write(List<Key> keys, Settings settings) {
    var document = new Document();
    keys.forEach(key -> document.with(key.name, key.writer.apply(settings)));
    return document;
  }

  private static void read(
      List<Key> keys, Function<Key, Reader> how, Settings.Builder settings, Value object) {
    Fields fields = object.fields();
    keys.forEach(key -> fields.with(key.name, value -> how.apply(key).accept(settings, value)));
    fields.end();
  }

  private static IllegalArgumentException startUpOnly(String key) {
    return new IllegalArgumentException(
        key + " is taken only at start-up, so a reset cannot change it, nor can a new world");
  }

  private static void requireKnownVersion(Value version) {
    if (version.wholeNumber() < 1 || version.wholeNumber() > VERSION) {
      throw new IllegalArgumentException(
          "version %s is not one that this release reads; it reads versions 1 to %s%s"
              .formatted(
                  version.wholeNumber(),
                  VERSION,
                  version.wholeNumber() > VERSION ? ", so upgrade the emulator" : ""));
    }
  }

  private static Key group(String name, Key... keys) {
    return new Key(
        name,
        (s, v) -> read(List.of(keys), Key::reader, s, v),
        (s, v) -> read(List.of(keys), Key::merger, s, v),
        s -> write(List.of(keys), s));
  }

  private static Optional<Object> unless(Object usual, Object value) {
    return Optional.of(value).filter(it -> !it.equals(usual));
  }

  private static Key flag(
      String name,
      BiConsumer<Settings.Builder, Boolean> setter,
      Function<Settings, Object> getter) {
    return new Key(name, (s, v) -> setter.accept(s, v.flag()), getter);
  }

  private static <T> Key list(
      String name,
      Function<Value, T> itemReader,
      IntFunction<T[]> newArray,
      BiConsumer<Settings.Builder, T[]> setter,
      Function<Settings, List<T>> getter,
      Function<T, Object> itemWriter) {
    return keyedList(name, item -> new Object(), itemReader, newArray, setter, getter, itemWriter);
  }

  /** In a merge, an item takes the place of an earlier file's that has the same identity. */
  private static <T> Key keyedList(
      String name,
      Function<T, Object> identity,
      Function<Value, T> itemReader,
      IntFunction<T[]> newArray,
      BiConsumer<Settings.Builder, T[]> setter,
      Function<Settings, List<T>> getter,
      Function<T, Object> itemWriter) {
    Reader reader = (s, v) -> setter.accept(s, v.list(itemReader).toArray(newArray));
    return new Key(
        name,
        reader,
        (s, v) -> {
          Map<Object, T> items = new LinkedHashMap<>();
          getter.apply(s.build()).forEach(item -> items.put(identity.apply(item), item));
          reader.accept(s, v);
          getter.apply(s.build()).forEach(item -> items.put(identity.apply(item), item));
          setter.accept(s, items.values().toArray(newArray));
        },
        s -> getter.apply(s).stream().map(itemWriter).toList());
  }

  private static void addPresets(Settings.Builder settings, Value presets) {
    Map<String, List<String>> earlier = settings.build().egressPresets();
    presets
        .entries()
        .forEach(
            (name, rules) ->
                settings.egressPreset(
                    name, joined(earlier.getOrDefault(name, List.of()), rules.list(Value::text))));
  }

  private static <T> List<T> joined(List<T> earlier, List<T> later) {
    return Stream.concat(earlier.stream(), later.stream()).toList();
  }

  /** Defaults are not written, because some depend on the heap of the JVM that reads them. */
  private static Key budget(Budget budget) {
    boolean inBytes = budget.name().endsWith("_BYTES");
    return new Key(
        Text.wireName(budget),
        (s, v) -> s.budget(budget, inBytes ? v.size() : v.wholeNumber()),
        s -> unless(budget.defaultValue(), s.budget(budget)));
  }

  private static ShapeSettings readShape(Value value) {
    Fields fields = value.fields().allowing("id", "vcpu", "mem_mib", "cpu_quota_pct");
    return new ShapeSettings(
        fields.required("id").text(),
        fields.required("vcpu").smallNumber(),
        fields.required("mem_mib").smallNumber(),
        fields.optional("cpu_quota_pct").map(Value::smallNumber).orElse(0));
  }

  private static Document writeShape(ShapeSettings shape) {
    return Document.of("id", shape.id())
        .with("vcpu", shape.vcpus())
        .with("mem_mib", shape.memoryMib())
        .with("cpu_quota_pct", shape.cpuQuotaPercent());
  }
}
