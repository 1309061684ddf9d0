package dev.createosemu.internal.control;

import dev.createosemu.CommandStub;
import dev.createosemu.DroppedHistory;
import dev.createosemu.Fault;
import dev.createosemu.FaultState;
import dev.createosemu.PastUsage;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.Settings;
import dev.createosemu.StubState;
import dev.createosemu.internal.config.Provenance;
import dev.createosemu.internal.control.fault.Faults;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.control.journal.RequestLog;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.basics.Ids;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.context.Gaps;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.platform.sandbox.PastSandboxes;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.SharedBound;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.WorldClock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * All the state of one emulator, from its start, a reset or a restore until the next.
 *
 * @param arranged see {@link ConfiguredSandboxes}
 */
public record World(
    long seed,
    Platform platform,
    Stubs stubs,
    Faults faults,
    RequestLog journal,
    Set<String> arranged) {
  /** Short enough to retype, and exact in JavaScript. */
  private static final long DRAWN_SEEDS = 1_000_000_000_000L;

  private static final long MOST_BYTES_OF_SECRETS = 8 << 20;

  /** Makes a world with all that the settings put in it, or refuses if any of that is wrong. */
  public static World of(Settings settings, Hosting hosting) {
    long seed = settings.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(DRAWN_SEEDS));
    return empty(settings, seed, settings.clockStart().orElseGet(Instant::now), hosting)
        .filledBy(
            world -> {
              world.clock().run(world::addStubs);
              ConfiguredSandboxes.addMissing(world, noNameIsTaken -> {});
              Provenance.forEach(settings.faults(), world::inject);
              world.faults.markAsFromSettings();
            });
  }

  static World empty(Settings settings, long seed, Instant start, Hosting hosting) {
    settings.egressPresets().forEach(World::requireGoodPorts);
    MemoryLedger memory = hosting.newLedger();
    try {
      return assemble(settings, seed, new WorldClock(settings.clockMode(), start), memory, hosting);
    } catch (RuntimeException e) {
      memory.close();
      throw e;
    }
  }

  private static World assemble(
      Settings settings, long seed, WorldClock clock, MemoryLedger memory, Hosting hosting) {
    var live = new LiveBudget(memory.open(SharedBound.LIVE_RECORDS, settings));
    var faults = new Faults(clock, seed, live);
    var ids = new Ids(clock.scheduler(), seed);
    var rules = RevisionRules.of(settings.revision());
    Secrets secrets = secretsOf(settings, hosting);
    var stubs = new Stubs(hosting.onNewGap(), live, secrets);
    var replayContexts = new ReplayContexts();
    Backend backend =
        hosting
            .runtimes()
            .backendFor(
                new Backend.Context(
                    clock,
                    settings,
                    stubs,
                    memory,
                    secrets,
                    rules.kernelRelease(),
                    replayContexts::of),
                hosting.recordings());
    var context =
        new WorldContext(
            settings,
            rules,
            clock,
            ids,
            faults,
            backend,
            new Gaps(stubs),
            secrets,
            memory,
            live,
            new History(
                clock.scheduler(),
                memory,
                settings,
                hosting.key() == null ? 1 : settings.maxWorlds()),
            hosting.key());
    var world =
        new World(
            seed,
            Platform.on(context),
            stubs,
            faults,
            new RequestLog(settings, secrets, memory),
            ConcurrentHashMap.newKeySet());
    replayContexts.lookAt(world.platform());
    return world;
  }

  /** Returns this new world, or ends it if the work fails. */
  World filledBy(Consumer<World> work) {
    try {
      work.accept(this);
    } catch (RuntimeException e) {
      end();
      throw e;
    }
    return this;
  }

  /** Adds those of the settings, inside the world. */
  void addStubs() {
    Provenance.forEach(settings().commandStubs(), this::addStub);
    settings().urlStubs().forEach(stubs::add);
    stubs.markAsFromSettings();
  }

  public Settings settings() {
    return platform.context().settings();
  }

  public Secrets secrets() {
    return platform.context().secrets();
  }

  public RevisionRules rules() {
    return platform.context().rules();
  }

  public WorldClock clock() {
    return platform.context().clock();
  }

  SandboxFiles filesOf(Sandbox sandbox) {
    return new SandboxFiles(sandbox, platform.context().memory());
  }

  public void changeStubs(Consumer<Stubs> change) {
    clock().run(() -> change.accept(stubs));
  }

  public void stub(CommandStub stub) {
    clock().run(() -> addStub(stub));
  }

  private void addStub(CommandStub stub) {
    if (!platform.context().backend().canStub(stub.program())) {
      throw new IllegalArgumentException(
          stub.program() + " is built into the shell, so it cannot be stubbed");
    }
    stubs.add(stub);
  }

  /** Returns them oldest first. */
  public List<SandboxState> newestSandboxes(long most) {
    return newestSandboxes(most, status -> true);
  }

  public List<SandboxState> newestSandboxes(long most, Predicate<Status> wanted) {
    return clock()
        .call(
            () -> {
              List<Sandbox> all =
                  platform.sandboxes().all().stream()
                      .filter(each -> wanted.test(each.status()))
                      .toList();
              return all.stream()
                  .skip(Math.max(0, all.size() - most))
                  .map(SandboxStates::of)
                  .toList();
            });
  }

  public DroppedHistory dropped() {
    History history = platform.context().history();
    return clock()
        .call(
            () ->
                new DroppedHistory(
                    history.countOf(History.Loss.SANDBOXES),
                    history.countOf(History.Loss.CREATED_SANDBOXES),
                    history.countOf(History.Loss.LAST_FILES),
                    history.countOf(History.Loss.COMMANDS),
                    history.countOf(History.Loss.PROCESS_OUTPUT_BYTES),
                    history.countOf(History.Loss.DESKTOP_INPUTS),
                    history.countOf(History.Loss.STATUS_CHANGES),
                    history.countOf(History.Loss.USAGE_POINTS)));
  }

  /** Returns the id of the new sandbox. */
  public String add(SandboxSpec spec) {
    try {
      return clock()
          .complete(
              () ->
                  platform
                      .fixtures()
                      .add(accountOf(spec.account()), spec, sandbox -> furnish(sandbox, spec)))
          .id();
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(
          "cannot add the sandbox"
              + spec.name().map(name -> " \"" + name + "\"").orElse("")
              + ": "
              + reasonFor(refusal, spec),
          refusal);
    }
  }

  public void add(PastUsage usage) {
    var past = new PastSandboxes(platform.context(), platform.sandboxes());
    clock().run(() -> past.add(accountOf(usage.account()), usage));
  }

  public void inject(Fault fault) {
    clock()
        .run(
            () -> {
              Optional<String> inPath =
                  fault.path().map(PathPattern::of).flatMap(this::sandboxIdIn);
              inPath.ifPresent(this::sandbox);
              fault.sandbox().ifPresent(this::sandbox);
              if (inPath.isPresent()
                  && fault.sandbox().isPresent()
                  && !inPath.equals(fault.sandbox())) {
                throw new IllegalArgumentException(
                    "a fault's path and its sandbox name different sandboxes");
              }
              faults.add(fault, fault.account().map(platform.accounts()::get).orElse(null));
            });
  }

  public List<String> unemulated() {
    return clock().call(stubs::gaps);
  }

  public List<StubState> stubStates() {
    journal.noteInspection();
    return clock().call(stubs::states);
  }

  public List<FaultState> faultStates() {
    journal.noteInspection();
    return clock().call(faults::states);
  }

  public void remove(Fault fault) {
    clock().run(() -> faults.remove(fault));
  }

  public void clearFaults() {
    clock().run(faults::clear);
  }

  /** Ends every guest process and every waiting request. */
  public void end() {
    halt();
    platform.context().memory().close();
    platform.context().backend().close();
  }

  /** The part of {@link #end} that does not block, and may be done inside the world. */
  public void halt() {
    clock().end(platform::destroyMachines);
  }

  public Sandbox sandbox(String id) {
    Sandbox sandbox = platform.sandboxes().find(id);
    if (sandbox == null) {
      throw new UnknownSandboxException(
          id, platform.context().history().countOf(History.Loss.SANDBOXES));
    }
    return sandbox;
  }

  private Optional<String> sandboxIdIn(PathPattern path) {
    return path.sandboxId().or(() -> path.publicUlid().map(platform.sandboxes()::idOf));
  }

  Account accountOf(Optional<String> key) {
    return platform.accounts().get(key.orElseGet(platform.accounts()::defaultKey));
  }

  /** A recording must forget none, since it is masked only at its end. */
  private static Secrets secretsOf(Settings settings, Hosting hosting) {
    boolean keepsAll = hosting.recordings().records(settings) || settings.recording().isPresent();
    var secrets = new Secrets(keepsAll ? Long.MAX_VALUE : MOST_BYTES_OF_SECRETS);
    settings.accounts().forEach(each -> secrets.addCredential(Bytes.fromText(each.apiKey())));
    if (hosting.key() != null) {
      secrets.addCredential(hosting.key().text());
    }
    return secrets;
  }

  private static void requireGoodPorts(String preset, List<String> rules) {
    if (new EgressPolicy(rules).hasBadPort()) {
      throw new IllegalArgumentException(
          "the egress preset " + preset + " has a rule with a bad port: " + rules);
    }
  }

  private Pending<Pending.Done> furnish(Sandbox sandbox, SandboxSpec spec) {
    spec.load().ifPresent(sandbox.machine().cgroup()::play);
    return filesOf(sandbox).write(spec.files());
  }

  private String reasonFor(Refusal refusal, SandboxSpec spec) {
    if (refusal.kind() == Refusal.Kind.UNAVAILABLE) {
      return "no host has room for it";
    }
    if (refusal.fields().containsKey("shape")) {
      String shape = spec.shape().orElse("");
      List<String> ids = platform.context().shapes().ids();
      return "unknown shape \"%s\"%s; available: %s"
          .formatted(shape, Nearest.hint(shape, ids), Text.list(ids));
    }
    boolean isOfRootfs = refusal.fields().containsKey("rootfs");
    return refusal.message()
        + (isOfRootfs
            ? Nearest.hint(spec.rootfs().orElse(""), platform.context().images().names())
            : "");
  }
}
