package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.guest.image.Image;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.Text;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.PlanTerms;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.catalog.RootfsCatalog;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.platform.egress.EgressPresets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Creates sandboxes. The order of the checks is the service's, and decides which refusal is seen.
 */
public final class Creation {
  private static final int MOST_DISKS = 20;

  private final Ground ground;
  private final Sandboxes sandboxes;
  private final Lifecycle lifecycle;
  private final EgressPresets presets;

  public Creation(Ground ground, Sandboxes sandboxes, Lifecycle lifecycle, EgressPresets presets) {
    this.ground = ground;
    this.sandboxes = sandboxes;
    this.lifecycle = lifecycle;
    this.presets = presets;
  }

  /** Returns a running sandbox. The last few refusals leave a {@code failed} one behind. */
  public Sandbox create(Account owner, CreateRequest request) {
    var egress = new EgressPolicy(presets.normalize(request.egress()));
    checkSnapshot(request);
    String rootfs = rootfsName(request);
    checkSizeAndPlace(request);
    MapRules.requireValidEnvs(request.envs());
    MapRules.requireValidLabels(request.labels());
    List<String> sshKeys = SshKeys.canonical("ssh_pubkeys", request.sshKeys());
    checkAttachments(request);
    if (!request.name().isEmpty()) {
      SandboxNames.requireValid(request.name());
    }
    IdleTimer.requireValid(request.autoPauseSeconds());
    Fleet fleet = sandboxes.of(owner);
    fleet.requireRoomToCreate(ground.now());
    checkPlan(owner.plan(), request);
    Image image = image(rootfs);
    Shape shape = shape(request.shape());
    String name = freeName(fleet, request.name());

    String region = Text.trim(request.region());
    var origin =
        new Origin(
            owner,
            name,
            shape,
            rootfs,
            image,
            region.isEmpty() ? ground.settings().region() : region,
            new TreeMap<>(request.envs()),
            null);
    Sandbox sandbox = sandboxes.add(origin, Status.CREATING);
    sandbox.diskMib = request.diskMib() > 0 ? request.diskMib() : DiskSizes.DEFAULT_MIB;
    sandbox.labels = Map.copyOf(request.labels());
    sandbox.egress = egress;
    sandbox.ingressEnabled = request.ingressEnabled();
    sandbox.idleTimer().setLimit(request.autoPauseSeconds());
    start(sandbox, request);
    sandbox.sshKeys = sshKeys;
    return sandbox;
  }

  private void start(Sandbox sandbox, CreateRequest request) {
    try {
      checkOnHost(sandbox, request);
    } catch (Refusal refusal) {
      lifecycle.end(sandbox, Status.FAILED);
      throw refusal;
    }
    sandbox.spawnMillis = ground.ids().random().nextInt(30_000, 100_000) / 1000.0;
    sandbox.install(lifecycle.boot(sandbox).fresh());
    lifecycle.run(sandbox);
  }

  private void checkOnHost(Sandbox sandbox, CreateRequest request) {
    if (!lifecycle.place(sandbox)) {
      throw Refusal.Kind.UNAVAILABLE.because("service unavailable");
    }
    // No route registers a disk, so none can be found.
    if (!request.disks().isEmpty()) {
      throw Refusal.notFound("disk " + Text.quote(request.disks().get(0).disk()) + " not found");
    }
    if (request.diskMib() != 0) {
      DiskSizes.requireAllowed(request.diskMib());
    }
    if (sandbox.egress.hasBadPort()) {
      throw Refusal.invalid("invalid request: invalid egress rules");
    }
  }

  private static void checkSnapshot(CreateRequest request) {
    if (request.snapshotId() != null) {
      String id = Text.trim(request.snapshotId());
      if (!id.startsWith("snap_") || id.contains("/") || id.contains("\\")) {
        throw Refusal.invalid("invalid snapshot_id");
      }
      // No route captures a snapshot, so none can be found.
      throw Refusal.notFound("snapshot not found");
    }
  }

  private String rootfsName(CreateRequest request) {
    String rootfs = request.rootfs();
    if (rootfs != null && !Text.trim(rootfs).isEmpty()) {
      return rootfs;
    }
    if (ground.rules().rootfsRequired()) {
      throw Refusal.Kind.INVALID.about(
          "rootfs", "rootfs is required; choose a value from GET /v1/rootfs");
    }
    return ground.rules().defaultRootfs();
  }

  private static void checkSizeAndPlace(CreateRequest request) {
    if (request.shape().isEmpty()) {
      throw Refusal.Kind.INVALID.about("shape", "required").with("choices", Shape.ids());
    }
    if (request.bandwidthQuotaBytes() != 0) {
      throw Lifecycle.quotaNotSettable("create");
    }
    if (!Set.of("", "eu", "us").contains(Text.trim(request.region()))) {
      throw Refusal.Kind.INVALID.about("region", "unknown region");
    }
  }

  private static void checkAttachments(CreateRequest request) {
    if (request.networks().contains("")) {
      throw Refusal.invalid("is required");
    }
    List<CreateRequest.DiskMount> disks = request.disks();
    if (disks.size() > MOST_DISKS) {
      throw Refusal.invalid("too many disks: " + disks.size() + " (max 20 per sandbox)");
    }
    Set<String> paths = new HashSet<>();
    for (int i = 0; i < disks.size(); i++) {
      if (Text.trim(disks.get(i).disk()).isEmpty()) {
        throw Refusal.invalid("disks[].disk_id is required");
      }
      String path = MountPaths.mountPath("disks[" + i + "].mount_path", disks.get(i).mountPath());
      if (!paths.add(path)) {
        throw Refusal.invalid("mount_path " + Text.quote(path) + " used by multiple disks");
      }
    }
  }

  private static void checkPlan(@Nullable PlanTerms plan, CreateRequest request) {
    if (plan == null) {
      return;
    }
    List<String> allowed =
        Shape.ALL.stream()
            .filter(s -> s.vcpus() <= plan.mostVcpus() && s.memoryMib() <= plan.mostMemoryMib())
            .map(Shape::id)
            .toList();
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

  private Image image(String rootfs) {
    if (rootfs.startsWith("tpl_")) {
      // No route builds a template, so none can be found.
      throw Refusal.notFound("template not found");
    }
    var catalog = new RootfsCatalog(ground.rules());
    return catalog
        .find(rootfs)
        .orElseThrow(
            () ->
                Refusal.Kind.INVALID.about(
                    "rootfs",
                    "unknown rootfs %s; available: %s"
                        .formatted(Text.quote(rootfs), Text.list(catalog.names()))));
  }

  private Shape shape(String id) {
    return Shape.find(id)
        .orElseThrow(
            () ->
                ground.rules().listsShapeChoices()
                    ? Refusal.Kind.INVALID.about("shape", "unknown").with("choices", Shape.ids())
                    : Refusal.Kind.INVALID.about("shape", "unknown shape: " + id));
  }

  private String freeName(Fleet fleet, String requested) {
    if (fleet.holdsName(requested)) {
      throw Refusal.conflict("a sandbox named " + Text.quote(requested) + " already exists");
    }
    return requested.isEmpty() ? SandboxNames.unusedIn(fleet, ground.ids().random()) : requested;
  }
}
