package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.disk.Attachment.MountStatus;
import dev.createosemu.internal.platform.sandbox.CreateRequest.DiskMount;
import dev.createosemu.internal.platform.sandbox.MountPaths;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Poll;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Which disks are attached to which sandboxes. */
public final class Attachments implements SandboxListener {
  private final WorldContext context;
  private final Disks disks;
  private final Buckets buckets;
  private final Map<Sandbox, List<Attachment>> bySandbox = new HashMap<>();

  public Attachments(WorldContext context, Disks disks) {
    this.context = context;
    this.disks = disks;
    this.buckets = new Buckets(context);
  }

  /** Returns them oldest first. Those of a destroyed sandbox stay. */
  public List<Attachment> of(Sandbox sandbox) {
    return List.copyOf(bySandbox.getOrDefault(sandbox, List.of()));
  }

  /** Begins a read, by a client that may be waiting for them to be mounted. */
  public Poll poll(Sandbox sandbox) {
    return Poll.ofAll(of(sandbox).stream().map(each -> each.polls.read(each::isMounting)).toList());
  }

  /** The sandbox is looked up only once the request itself has passed. */
  public Sandbox attach(Supplier<Sandbox> target, DiskMount request) {
    String reference = Text.trim(request.disk());
    Refusal.require(!reference.isEmpty(), "disk_id is required");
    String path = MountPaths.mountPath("mount_path", request.mountPath());
    String subPath = MountPaths.subPath("sub_path", request.subPath());
    Sandbox sandbox = target.get();
    if (sandbox.status() != Status.RUNNING) {
      throw Refusal.conflict(
          "sandbox is " + sandbox.status() + "; live attach only works on running");
    }
    if (of(sandbox).size() >= MountPaths.MOST_PER_SANDBOX) {
      throw Refusal.conflict(
          "sandbox already has 20 disks attached (max 20); detach one before attaching another");
    }
    Disk disk = disks.getToMount(sandbox.owner(), reference, reference);
    SandboxChecks.requireNoCapture(
        sandbox, "sandbox state changed or snapshot capture in progress");
    Optional<Attachment> present = at(sandbox, path);
    if (present.isEmpty()) {
      add(sandbox, disk, path, subPath).startMounting();
    } else if (!present.get().disk().equals(disk)) {
      throw Refusal.conflict(
          "another disk is already mounted at " + Text.quote(path) + " on this sandbox");
    }
    return sandbox;
  }

  public void attachAtCreate(Sandbox sandbox, DiskMount request) {
    Disk disk = disks.getToMount(sandbox.owner(), Text.trim(request.disk()), request.disk());
    String subPath =
        MountPaths.subPath("disks[" + request.disk() + "].sub_path", request.subPath());
    add(sandbox, disk, MountPaths.mountPath("mount_path", request.mountPath()), subPath);
  }

  /** The path is compared as it is given, not normalized. */
  public void detach(Sandbox sandbox, String reference, String path) {
    SandboxChecks.requireNoCapture(sandbox, "snapshot capture in progress");
    Disk disk = disks.getToMount(sandbox.owner(), reference, reference);
    Attachment attachment =
        at(sandbox, path)
            .filter(each -> each.disk().equals(disk))
            .orElseThrow(() -> Refusal.notFound("disk not attached at that mount_path"));
    attachment.unmount(MountStatus.DETACHED);
    listOf(sandbox).remove(attachment);
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    for (Attachment attachment : of(sandbox)) {
      switch (sandbox.status()) {
        case RUNNING -> attachment.startMounting();
        case DESTROYED -> attachment.unmount(MountStatus.DETACHED);
        case PAUSED, ERROR, FAILED -> attachment.unmount(MountStatus.PENDING);
        default -> {}
      }
    }
  }

  @Override
  public void aboutToFreeze(Sandbox sandbox) {
    of(sandbox).forEach(Attachment::prepareForFreeze);
  }

  @Override
  public void forgotten(Sandbox sandbox) {
    bySandbox.remove(sandbox);
  }

  /** The buckets in a save. */
  public record Saved(List<Buckets.Saved> buckets) {
    public Stream<SavedFiles> files() {
      return buckets.stream().map(Buckets.Saved::files);
    }
  }

  public Saved save(SaveMode mode) {
    return new Saved(buckets.save(mode));
  }

  public void restore(Saved saved) {
    buckets.restore(saved.buckets);
  }

  public List<Attachment.Saved> save(Sandbox sandbox) {
    return of(sandbox).stream().map(Attachment::save).toList();
  }

  /** Mounts them in their old order, in which one may hide another. */
  public void restore(Sandbox sandbox, List<Attachment.Saved> saved) {
    saved.forEach(each -> add(sandbox, each.disk(), each.mountPath(), each.subPath()));
    saved.stream()
        .sorted(Comparator.comparing(each -> Objects.requireNonNullElse(each.mountedAt(), 0L)))
        .forEach(each -> at(sandbox, each.mountPath()).orElseThrow().restore(each));
  }

  boolean isInUse(Disk disk) {
    return bySandbox.entrySet().stream()
        .filter(entry -> !entry.getKey().status().isEnded())
        .anyMatch(entry -> entry.getValue().stream().anyMatch(each -> each.disk().equals(disk)));
  }

  private Attachment add(Sandbox sandbox, Disk disk, String path, String subPath) {
    var attachment = new Attachment(sandbox, disk, path, subPath, buckets, context);
    listOf(sandbox).add(attachment);
    return attachment;
  }

  private Optional<Attachment> at(Sandbox sandbox, String path) {
    return of(sandbox).stream().filter(each -> each.mountPath().equals(path)).findFirst();
  }

  private List<Attachment> listOf(Sandbox sandbox) {
    return bySandbox.computeIfAbsent(sandbox, unused -> new ArrayList<>());
  }
}
