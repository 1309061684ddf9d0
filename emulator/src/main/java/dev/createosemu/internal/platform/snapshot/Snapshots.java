package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.Operation;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Refusal.Kind;
import dev.createosemu.internal.platform.context.OperationFaults.Outcome;
import dev.createosemu.internal.platform.context.OperationFaults.PlannedOutcome;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.disk.Attachments;
import dev.createosemu.internal.platform.sandbox.Captures;
import dev.createosemu.internal.platform.sandbox.CreationResources.Restorable;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Poll;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Every account's snapshots. */
public final class Snapshots {
  private static final Duration CAPTURING = Duration.ofSeconds(5);
  private static final Duration LONGEST_STALL = Duration.ofHours(1);
  private static final int MOST_PER_ACCOUNT = 5;
  private static final int LONGEST_NAME = 63;

  private final WorldContext context;
  private final Captures captures;
  private final Attachments attachments;
  private final Registry<Snapshot> registry;

  public Snapshots(WorldContext context, Captures captures, Attachments attachments) {
    this.registry = new Registry<>(context.live(), reference -> true);
    this.context = context;
    this.captures = captures;
    this.attachments = attachments;
  }

  /**
   * The content is taken as late as the service may take it, which shows up code that does not
   * wait.
   */
  public Snapshot create(Sandbox source, String typeName, String sentName) {
    Snapshot.Type type = typeOf(typeName);
    String name = validName(Text.trim(sentName));
    requireCapturable(source);
    context.live().requireRoom(source.liveBytes());
    String id = "snap_" + context.ids().upperCaseUlid();
    var snapshot =
        new Snapshot(id, name, type, captures.begin(source), context.now(), context.scheduler());
    registry.add(source.owner(), snapshot);
    PlannedOutcome planned =
        context.operationFaults().outcomeOf(Operation.SNAPSHOT, source.owner(), source.id());
    snapshot.stalled = planned.outcome() == Outcome.STALLS;
    snapshot.willSucceed = planned.outcome() == Outcome.SUCCEEDS;
    snapshot.capture.setAfter(
        snapshot.stalled ? LONGEST_STALL : CAPTURING.plus(planned.delay()),
        () -> capture(snapshot));
    return snapshot;
  }

  public List<Snapshot> list(Account owner) {
    return registry.oldestFirst(owner).stream()
        .sorted(Comparator.comparing(Snapshot::createdAt).reversed().thenComparing(Snapshot::id))
        .toList();
  }

  /** Begins a read, by a client that may be waiting for the capture. */
  public Poll poll(Snapshot snapshot) {
    return snapshot.polls.read(
        () -> snapshot.status() == Snapshot.Status.CREATING && !snapshot.stalled);
  }

  public void delete(Account owner, String id) {
    Snapshot snapshot = get(owner, id);
    if (snapshot.status() == Snapshot.Status.CREATING) {
      throw Refusal.conflict(
          "snapshot cannot be deleted yet; wait for creation to finish and try again");
    }
    registry.remove(owner, snapshot);
    captures.discard(snapshot.frozen());
  }

  public Restorable restorable(Account owner, String id) {
    Snapshot snapshot = get(owner, id);
    if (!snapshot.isReady()) {
      throw Refusal.conflict("snapshot is not ready");
    }
    return new Restorable(id, snapshot.frozen(), snapshot.type() == Snapshot.Type.FULL);
  }

  public <S> Registry.Saved<Snapshot.Saved<S>> save(Function<Sandbox, S> saving) {
    return registry.save(snapshot -> snapshot.save(saving));
  }

  public <S> void restore(
      Registry.Saved<Snapshot.Saved<S>> saved,
      Function<String, Account> owners,
      Function<S, Sandbox> restoring) {
    registry.restore(
        saved,
        owners,
        (owner, each) -> {
          Snapshot snapshot =
              Snapshot.restore(each, restoring.apply(each.frozen()), context.scheduler());
          snapshot.capture.restore(each.capture(), () -> capture(snapshot));
          if (each.status() == Snapshot.Status.CREATING && each.capture() == null) {
            awaitCopy(snapshot);
          }
          return snapshot;
        });
  }

  private void capture(Snapshot snapshot) {
    Sandbox source =
        captures.sourceOf(snapshot.frozen()).filter(Sandbox::hasLiveMachine).orElse(null);
    if (source == null || !snapshot.willSucceed) {
      captures.unlock(snapshot.frozen());
      snapshot.fail();
      return;
    }
    Machine machine = source.machine();
    boolean withMemory = snapshot.type() == Snapshot.Type.FULL;
    captures.fill(snapshot.frozen(), source, withMemory);
    snapshot.memoryBytes = withMemory ? machine.cgroup().memoryBytes() : 0;
    snapshot.diskBytes = machine.usedDiskBytes();
    awaitCopy(snapshot);
  }

  private void awaitCopy(Snapshot snapshot) {
    Machine copy = snapshot.frozen().machine();
    // No jump of the clock can hurry the copy.
    snapshot.stalled = true;
    copy.ready()
        .whenDone(
            () -> {
              captures.unlock(snapshot.frozen());
              if (copy.ready().hasFailed()) {
                snapshot.fail();
              } else {
                snapshot.succeed(
                    Math.max(snapshot.diskBytes, copy.usedDiskBytes()) + snapshot.memoryBytes,
                    context.now());
              }
            });
  }

  public Snapshot get(Account owner, String id) {
    return registry.find(owner, id).orElseThrow(() -> Refusal.notFound("snapshot not found"));
  }

  private void requireCapturable(Sandbox source) {
    if (source.status() != Status.RUNNING) {
      throw Refusal.conflict("sandbox must be running; resume it before creating a snapshot");
    }
    if (!attachments.of(source).isEmpty()) {
      throw Refusal.conflict("snapshot capture does not support attached external disks");
    }
    if (registry.count(source.owner()) >= MOST_PER_ACCOUNT) {
      throw Kind.TOO_MANY.because(
          "maximum of five snapshots reached; delete an existing snapshot before creating another");
    }
    SandboxChecks.requireNoCapture(
        source, "sandbox is busy; wait for the current operation to finish and try again");
  }

  private static Snapshot.Type typeOf(String name) {
    return switch (name) {
      case "disk" -> Snapshot.Type.DISK;
      case "full" -> Snapshot.Type.FULL;
      default -> throw Kind.INVALID.about("type", "must be disk or full");
    };
  }

  private static String validName(String name) {
    if (Text.byteLength(name) > LONGEST_NAME) {
      throw Kind.INVALID.about("name", "must not exceed 63 characters");
    }
    if (!name.matches("([A-Za-z0-9]([\\w-]*[A-Za-z0-9])?)?")) {
      throw Kind.INVALID.about(
          "name",
          "must contain only letters, digits, hyphens and underscores, and start and end with a"
              + " letter or digit");
    }
    return name;
  }
}
