package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.PlanTerms;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.catalog.RootfsCatalog;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.platform.egress.EgressPresets;
import dev.createosemu.internal.platform.sandbox.CreationResources.Restorable;
import dev.createosemu.internal.platform.sandbox.CreationResources.Rootfs;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Pending;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Creates sandboxes. The order of the checks is the service's, and decides which refusal is seen.
 */
public record Creation(
    WorldContext context,
    Sandboxes sandboxes,
    Lifecycle lifecycle,
    EgressPresets presets,
    CreationResources resources) {
  /** Gives a running sandbox. The last few refusals leave a {@code failed} one behind. */
  public Pending<Sandbox> create(Account owner, CreateRequest request) {
    var egress = new EgressPolicy(presets.normalize(request.egress()));
    Restorable snapshot =
        request.snapshotId() == null
            ? null
            : resources.snapshot(owner, RestoreChecks.snapshotId(request.snapshotId()));
    CreateRequest whole =
        snapshot == null ? request : RestoreChecks.complete(request, snapshot, context.shapes());
    Sandbox sandbox = admit(owner, whole, egress, snapshot, () -> checkAllowance(owner, whole));
    return sandbox.machine().ready().handle(booted -> start(sandbox, booted));
  }

  private Sandbox start(Sandbox sandbox, Pending<?> booted) {
    if (sandbox.status() != Status.CREATING) {
      throw Refusal.conflict("sandbox state changed; retry");
    }
    try {
      booted.get();
    } catch (RuntimeException e) {
      lifecycle.end(sandbox, Status.FAILED);
      throw Refusal.Kind.INTERNAL.because(String.valueOf(e.getMessage()));
    }
    lifecycle.run(sandbox);
    return sandbox;
  }

  /** Returns a sandbox that has its machine and is still {@code creating}. */
  Sandbox prepareOutsideCaps(Account owner, CreateRequest request) {
    return admit(owner, request, EgressPolicy.OPEN, null, () -> {});
  }

  static double drawSpawnMillis(RandomGenerator random) {
    return random.nextInt(30_000, 100_000) / 1000.0;
  }

  private Sandbox admit(
      Account owner,
      CreateRequest request,
      EgressPolicy egress,
      @Nullable Restorable snapshot,
      Runnable checkAllowance) {
    String rootfsName = rootfsName(request);
    checkSizeAndPlace(request);
    MapRules.requireValidEnvs(request.envs());
    MapRules.requireValidLabels(request.labels());
    List<String> sshKeys = SshKeys.canonical("ssh_pubkeys", request.sshKeys());
    checkAttachments(request);
    if (!request.name().isEmpty()) {
      SandboxNames.requireValid(request.name());
    }
    IdleTimer.requireValid(request.autoPauseSeconds());
    Lifetime lifetime = Lifetime.requested(request.timeoutMinutes(), request.sigtermBeforeExpiry());
    checkAllowance.run();
    Rootfs rootfs = snapshot == null ? rootfs(owner, rootfsName) : snapshot.rootfs();
    Shape shape = shape(request.shape());
    String name = freeName(sandboxes.of(owner), request.name());

    long recordBytes =
        Sandbox.recordBytesWith(request.envs(), request.labels(), egress.rules(), sshKeys);
    context.live().requireRoom(Footprint.MACHINE.bytes() + recordBytes);
    String region = Text.trim(request.region());
    var origin =
        new Origin(
            name,
            shape,
            rootfs.name(),
            rootfs.image(),
            region.isEmpty() ? context.settings().region() : region,
            new TreeMap<>(request.envs()),
            null,
            snapshot == null ? null : snapshot.id(),
            lifetime);
    Sandbox sandbox = sandboxes.add(owner, origin, Status.CREATING);
    sandbox.diskMib = request.diskMib() > 0 ? request.diskMib() : DiskSizes.DEFAULT_MIB;
    sandbox.labels = Map.copyOf(request.labels());
    sandbox.egress = egress;
    sandbox.ingressEnabled = request.ingressEnabled();
    sandbox.idleTimer().setLimit(request.autoPauseSeconds());
    prepareOrFail(sandbox, request);

    sandbox.sshKeys = sshKeys;
    sandbox.spawnMillis = drawSpawnMillis(context.ids().random());
    rootfs.machineMaker().accept(lifecycle, sandbox);
    return sandbox;
  }

  private void prepareOrFail(Sandbox sandbox, CreateRequest request) {
    try {
      prepare(sandbox, request);
    } catch (Refusal refusal) {
      lifecycle.end(sandbox, Status.FAILED);
      throw refusal;
    }
  }

  private void prepare(Sandbox sandbox, CreateRequest request) {
    if (!lifecycle.place(sandbox)) {
      throw Refusal.Kind.UNAVAILABLE.because("service unavailable");
    }
    resources.joinNetworks(sandbox, request.networks());
    resources.attachDisks(sandbox, request.disks());
    if (request.diskMib() != 0) {
      DiskSizes.requireAllowed(request.diskMib());
    }
    Refusal.require(!sandbox.egress.hasBadPort(), "invalid request: invalid egress rules");
  }

  private String rootfsName(CreateRequest request) {
    String rootfs = request.rootfs();
    if (rootfs != null && !Text.trim(rootfs).isEmpty()) {
      return rootfs;
    }
    if (context.rules().rootfsRequired()) {
      throw Refusal.Kind.INVALID.about(
          "rootfs", "rootfs is required; choose a value from GET /v1/rootfs");
    }
    return context.images().defaultName();
  }

  private void checkSizeAndPlace(CreateRequest request) {
    if (request.shape().isEmpty()) {
      throw Refusal.Kind.INVALID.about("shape", "required").with("choices", context.shapes().ids());
    }
    if (request.bandwidthQuotaBytes() != 0) {
      throw Lifecycle.quotaNotSettable("create");
    }
    if (!Set.of("", "eu", "us").contains(Text.trim(request.region()))) {
      throw Refusal.Kind.INVALID.about("region", "unknown region");
    }
  }

  private static void checkAttachments(CreateRequest request) {
    Refusal.require(!request.networks().contains(""), "is required");
    List<CreateRequest.DiskMount> disks = request.disks();
    if (disks.size() > MountPaths.MOST_PER_SANDBOX) {
      throw Refusal.invalid("too many disks: " + disks.size() + " (max 20 per sandbox)");
    }
    Set<String> paths = new HashSet<>();
    for (int i = 0; i < disks.size(); i++) {
      Refusal.require(!Text.trim(disks.get(i).disk()).isEmpty(), "disks[].disk_id is required");
      String path = MountPaths.mountPath("disks[" + i + "].mount_path", disks.get(i).mountPath());
      if (!paths.add(path)) {
        throw Refusal.invalid("mount_path " + Text.quote(path) + " used by multiple disks");
      }
    }
  }

  private void checkAllowance(Account owner, CreateRequest request) {
    sandboxes.of(owner).requireRoomToCreate(context.now());
    PlanTerms plan = owner.plan();
    if (plan == null) {
      return;
    }
    List<String> allowed =
        context.shapes().all().stream().filter(owner::mayUse).map(Shape::id).toList();
    if (allowed.stream().noneMatch(request.shape()::equalsIgnoreCase)) {
      throw Refusal.Kind.FORBIDDEN.about(
          "shape",
          "shape %s not allowed on your plan; choices: %s"
              .formatted(Text.quote(request.shape()), Text.list(allowed)));
    }
    if (request.diskMib() > plan.largestDiskMib()) {
      throw Refusal.Kind.FORBIDDEN.about(
          "disk_mib",
          "disk_mib "
              + request.diskMib()
              + " exceeds your plan's max of "
              + plan.largestDiskMib()
              + " MiB");
    }
  }

  private Rootfs rootfs(Account owner, String rootfs) {
    RootfsCatalog catalog = context.images();
    return catalog
        .find(rootfs)
        .map(image -> Rootfs.of(rootfs, image, context.backend().stock(image)))
        .or(() -> resources.template(owner, rootfs))
        .orElseThrow(
            () ->
                Refusal.Kind.INVALID.about(
                    "rootfs",
                    "unknown rootfs %s; available: %s"
                        .formatted(Text.quote(rootfs), Text.list(catalog.names()))));
  }

  private Shape shape(String id) {
    return context
        .shapes()
        .find(id)
        .orElseThrow(
            () ->
                context.rules().listsShapeChoices()
                    ? Refusal.Kind.INVALID
                        .about("shape", "unknown")
                        .with("choices", context.shapes().ids())
                    : Refusal.Kind.INVALID.about("shape", "unknown shape: " + id));
  }

  String freeName(Fleet fleet, String requested) {
    if (fleet.holdsName(requested)) {
      throw Refusal.conflict("a sandbox named " + Text.quote(requested) + " already exists");
    }
    return requested.isEmpty() ? SandboxNames.unusedIn(fleet, context.ids().random()) : requested;
  }
}
