package dev.createosemu.internal.platform.sandbox;

import static dev.createosemu.internal.platform.basics.Refusal.require;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.catalog.ShapeCatalog;
import dev.createosemu.internal.text.Text;

/** The checks on a create from a snapshot, which come before all the ordinary ones. */
final class RestoreChecks {
  private RestoreChecks() {}

  static String snapshotId(String sent) {
    String id = Text.trim(sent);
    require(
        id.startsWith("snap_") && !id.contains("/") && !id.contains("\\"), "invalid snapshot_id");
    return id;
  }

  /** Returns the request with the snapshot's rootfs, and its sizes where the request has none. */
  static CreateRequest complete(
      CreateRequest request, CreationResources.Restorable snapshot, ShapeCatalog shapes) {
    Sandbox captured = snapshot.frozen();
    Shape capturedShape = captured.origin().shape();
    require(request.rootfs() == null, "rootfs and snapshot_id cannot be combined");
    Shape shape =
        request.shape().isEmpty()
            ? capturedShape
            : shapes.find(request.shape()).orElseThrow(() -> Refusal.invalid("unknown shape"));
    require(
        !snapshot.withMemory()
            || (shape.vcpus() == capturedShape.vcpus()
                && shape.memoryMib() == capturedShape.memoryMib()),
        "full snapshots require the captured CPU and memory size");
    long diskMib = request.diskMib() == 0 ? captured.diskMib : request.diskMib();
    require(diskMib >= captured.diskMib, "disk_mib cannot be smaller than the snapshot disk");
    require(DiskSizes.isAllowed(diskMib), "disk_mib must be an allowed disk size");
    require(
        !snapshot.withMemory() || diskMib == captured.diskMib,
        "disk resizing for full snapshots is not supported yet");
    return request.of(captured.origin().rootfs(), shape.id(), diskMib);
  }
}
