package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.LastFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.catalog.Host;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.ClientActivity;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.StatusPolls;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox's record, which outlasts it while history has room. {@link Lifecycle} alone changes its
 * status.
 */
public final class Sandbox {

  private final String id;
  private final WorldContext context;
  private final Account owner;
  private final Origin origin;
  private final Milestones milestones;
  private final Meter meter;
  private final IdleTimer idleTimer;
  private final Deadlines deadlines;
  private final ClientActivity activity;
  private final RunningJobs jobs;
  private boolean counted;

  private Connections connections = new Connections();

  /** Ends the present transitional status, with the {@link #outcome}. */
  final Alarm transition;

  final List<Hooks> hooks = new ArrayList<>(0);

  final StatusPolls polls = new StatusPolls();

  private Status status;
  @Nullable TransitionEnd outcome;
  boolean onHost;
  boolean capturing;
  boolean stalled;
  boolean arranged;
  boolean forgotten;
  int forksCopying;

  /** Counts each look-up too, since a request looks up what it changes. */
  long touches;

  long diskMib;
  double spawnMillis;
  String ip = "";
  Host.@Nullable Placement placement;
  @Nullable Machine machine;
  long machineSeed;
  @Nullable CommandLog commandLog;
  @Nullable LastFiles lastFiles;
  History.@Nullable Age ageInHistory;

  /** Until when its guest's requests to the hypervisor are ignored. */
  long quietUntil;

  Map<String, String> labels = Map.of();
  EgressPolicy egress = EgressPolicy.OPEN;
  List<String> sshKeys = List.of();
  boolean ingressEnabled;

  /** What its hooks and background jobs met that is not emulated, until a command reports it. */
  List<String> backgroundGaps = List.of();

  Sandbox(
      String id,
      Account owner,
      Origin origin,
      Status status,
      Scheduler scheduler,
      long quotaBytes,
      WorldContext context) {
    this.context = context;
    this.id = id;
    this.owner = owner;
    this.jobs = new RunningJobs(scheduler, context.gaps());
    this.origin = origin;
    this.status = status;
    this.onHost = status == Status.CREATING;
    this.milestones = new Milestones(status, scheduler.now());
    this.meter = new Meter(scheduler, quotaBytes);
    this.idleTimer = new IdleTimer(scheduler, meter);
    this.deadlines = new Deadlines(this, context);
    this.activity = new ClientActivity(context.clock(), deadlines);
    this.transition = new Alarm(scheduler);
  }

  public String id() {
    return id;
  }

  /** Returns the id without its prefix, as public URLs hold it. */
  public String ulid() {
    return id.substring(3);
  }

  public Origin origin() {
    return origin;
  }

  public Account owner() {
    return owner;
  }

  public Status status() {
    return status;
  }

  public Milestones milestones() {
    return milestones;
  }

  /** Returns when it is destroyed unasked, or null if it has no timeout or never ran. */
  public @Nullable Instant expiresAt() {
    Lifetime lifetime = origin.lifetime();
    Instant start = milestones.firstRunningAt();
    return lifetime == null || start == null ? null : start.plus(lifetime.span());
  }

  public boolean wantsSigtermBeforeExpiry() {
    return origin.lifetime() != null && origin.lifetime().sigtermBeforeExpiry();
  }

  public Meter meter() {
    return meter;
  }

  public IdleTimer idleTimer() {
    return idleTimer;
  }

  public Deadlines deadlines() {
    return deadlines;
  }

  public ClientActivity activity() {
    return activity;
  }

  public long diskMib() {
    return diskMib;
  }

  /** Returns the boot time, or 0 if it never booted. */
  public double spawnMillis() {
    return spawnMillis;
  }

  /** Returns the address, or {@code ""}. A sandbox destroyed while it had one still shows it. */
  public String ip() {
    return ip;
  }

  /** Returns the network of the host that a running sandbox is on. */
  public String subnet() {
    return Objects.requireNonNull(placement).host().subnet();
  }

  public Map<String, String> labels() {
    return labels;
  }

  public EgressPolicy egress() {
    return egress;
  }

  public List<String> sshKeys() {
    return sshKeys;
  }

  public boolean ingressEnabled() {
    return ingressEnabled;
  }

  /** Whether it is bound to a host. An ended sandbox stays as it last was. */
  public boolean isOnHost() {
    return onHost;
  }

  /** Whether a test added it, rather than a request. */
  public boolean isArranged() {
    return arranged;
  }

  public boolean isListedIn(WorldContext world) {
    return !forgotten && context.clock().equals(world.clock());
  }

  public boolean hasMachine() {
    return machine != null;
  }

  public boolean hasLiveMachine() {
    return machine != null && machine.isRunning();
  }

  /** Returns the machine, which every sandbox has from its boot until it is destroyed. */
  public Machine machine() {
    return Objects.requireNonNull(machine);
  }

  public boolean runsOn(Machine other) {
    return other.equals(machine);
  }

  /** Returns the programs that ran in it, also after it is destroyed. */
  public List<CommandRun> commandsRun() {
    return commandLog == null ? List.of() : commandLog.runs();
  }

  public long commandsDropped() {
    return commandLog == null ? 0 : commandLog.dropped();
  }

  public long commandsOpaque() {
    return commandLog == null ? 0 : commandLog.opaque();
  }

  public RunningJobs jobs() {
    return jobs;
  }

  /** Returns the files of an ended sandbox, if it had a machine that could keep them. */
  public Optional<LastFiles> lastFiles() {
    return Optional.ofNullable(lastFiles);
  }

  /** Returns a number that grows whenever the record of an ended sandbox may have changed. */
  public long revision() {
    return touches + commandsDropped() + meter.changes();
  }

  /** Returns the heap that it takes with a machine, files and processes aside. */
  public long liveBytes() {
    return Footprint.MACHINE.bytes() + recordBytes();
  }

  /** Returns those of the machine's present run, or of its next. */
  public Connections connections() {
    return connections;
  }

  void become(Status next, Instant now) {
    if (!status.mayBecome(next)) {
      throw new IllegalStateException(status + " cannot become " + next);
    }
    status = next;
    touches++;
    stalled = false;
    outcome = null;
    polls.statusChanged();
    transition.cancel();
    idleTimer.stop();
    milestones.note(next, now);
    if (milestones.dropExcess()) {
      context.history().count(History.Loss.STATUS_CHANGES, 1);
    }
    if (next.isFinal()) {

      counted = false;
      context.live().release(this);
    }
    recount();
  }

  long recordBytes() {
    return recordBytesWith(origin.envs(), labels, egress.rules(), sshKeys) + milestones.heapBytes();
  }

  static long recordBytesWith(
      Map<String, String> envs,
      Map<String, String> labels,
      List<String> egress,
      List<String> sshKeys) {
    return Footprint.SANDBOX.bytes()
        + Footprint.of(envs)
        + Footprint.of(labels)
        + Footprint.of(egress)
        + Footprint.of(sshKeys);
  }

  /** Counts it among the world's live records, until it ends. */
  void count() {
    counted = !status.isFinal();
    meter.countIn(context.history());
    recount();
  }

  void recount() {
    if (counted) {
      context.live().note(this, liveBytes());
    }
  }

  void destroyMachine(boolean keepsFiles) {
    if (machine != null) {
      machine.destroy();
      lastFiles = keepsFiles ? machine.keepLastFiles(this::noteLastFilesLost).orElse(null) : null;
      machine = null;
      jobs.clear();
    }
  }

  void noteLastFilesLost() {
    touches++;
    context.history().count(History.Loss.LAST_FILES, 1);
  }

  void forget() {
    forgotten = true;
    meter.release();
    lastFiles().ifPresent(LastFiles::release);
  }

  WorldContext context() {
    return context;
  }

  void install(Machine newMachine) {
    machine = newMachine;
    commandLog = newMachine.commandLog();
    commandLog.countIn(context.history());
    recount();
  }

  void cutConnections() {
    Connections open = connections;
    connections = new Connections();
    open.cut();
  }

  void addQuota(long bytes) {
    meter.recharge(bytes);
    machine().wake();
  }
}
