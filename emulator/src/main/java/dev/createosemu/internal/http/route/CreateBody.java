package dev.createosemu.internal.http.route;

import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.CreateRequest;
import dev.createosemu.internal.text.Text;

/**
 * Reads the body of a create, and refuses the fields that only the service's own parts may send.
 */
final class CreateBody {
  private static final String INTERNAL_KEY = "requires an internal API key";

  private CreateBody() {}

  static CreateRequest read(JsonBody body) {
    var request =
        new CreateRequest(
            body.text("shape"),
            body.optionalText("rootfs"),
            body.optionalText("snapshot_id"),
            body.text("name"),
            body.integer("disk_mib"),
            body.textMap("labels"),
            body.textMap("envs"),
            body.texts("egress"),
            body.texts("ssh_pubkeys"),
            body.objects("networks", network -> network.text("id")),
            body.objects("disks", CreateBody::diskMount),
            body.flag("ingress_enabled"),
            body.optionalInteger("auto_pause_after_seconds"),
            body.optionalInteger("timeout_minutes"),
            body.flag("sigterm_before_expiry"),
            body.text("region"),
            body.integer("bandwidth_quota_bytes"));
    refuseInternalFields(body);
    return request;
  }

  static CreateRequest.DiskMount diskMount(JsonBody disk) {
    return new CreateRequest.DiskMount(
        disk.text("disk_id"), disk.text("mount_path"), disk.text("sub_path"));
  }

  private static void refuseInternalFields(JsonBody body) {
    boolean hasCache = body.object("snapshot_cache", cache -> cache) != null;
    boolean hasResolvedDisks = !body.objects("disks_resolved", disk -> disk).isEmpty();
    boolean namesHost = !Text.trim(body.text("host_id")).isEmpty();
    boolean selectsNodes = !body.textMap("node_selector").isEmpty();
    if (hasCache) {
      throw Refusal.Kind.INVALID.about("snapshot_cache", "internal field");
    }
    if (hasResolvedDisks) {
      throw Refusal.Kind.INVALID.about(
          "disks_resolved", "internal field; use disks to reference an owned disk");
    }
    if (namesHost || selectsNodes) {
      var refusal =
          Refusal.Kind.FORBIDDEN.about(namesHost ? "host_id" : "node_selector", INTERNAL_KEY);
      throw selectsNodes ? refusal.with("node_selector", INTERNAL_KEY) : refusal;
    }
  }
}
