package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.disk.Attachment;
import dev.createosemu.internal.platform.disk.Attachments;
import dev.createosemu.internal.platform.disk.Disk;
import dev.createosemu.internal.platform.disk.DiskRequest;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Disks, and attaching them to sandboxes. */
final class DiskRoutes {
  private static final String KIND = "s3";

  private DiskRoutes() {}

  private record DiskView(String id, String name, String kind, Config config, Instant createdAt) {
    static DiskView of(Disk disk) {
      return new DiskView(disk.id(), disk.name(), KIND, Config.of(disk), disk.createdAt());
    }
  }

  private record Config(
      String bucket,
      String endpoint,
      @JsonInclude(Include.NON_EMPTY) String region,
      @Nullable Boolean usePathStyle) {
    static Config of(Disk disk) {
      Disk.Config config = disk.config();
      return new Config(
          config.bucket(), config.endpoint(), config.region(), config.usePathStyle() ? true : null);
    }
  }

  private record AttachmentView(
      String diskId,
      String name,
      String kind,
      Config config,
      String mountPath,
      @JsonInclude(Include.NON_EMPTY) String subPath,
      String mountStatus,
      @Nullable String mountError) {
    static AttachmentView of(Attachment attachment) {
      Disk disk = attachment.disk();
      return new AttachmentView(
          disk.id(),
          disk.name(),
          KIND,
          Config.of(disk),
          attachment.mountPath(),
          attachment.subPath(),
          Text.wireName(attachment.status()),
          attachment.error());
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/disks", DiskRoutes::create)
        .add("GET /v1/disks", DiskRoutes::list)
        .add("GET /v1/disks/{ref}", DiskRoutes::get)
        .add("PATCH /v1/disks/{ref}", DiskRoutes::rotateCredentials)
        .add("DELETE /v1/disks/{ref}", DiskRoutes::delete)
        .add("POST /v1/sandboxes/{id}/disks", DiskRoutes::attach)
        .add("GET /v1/sandboxes/{id}/disks", DiskRoutes::listAttachments)
        .add("DELETE /v1/sandboxes/{id}/disks/{ref}", DiskRoutes::detach);
  }

  private static Reply create(Call call) {
    Disk disk = call.platform().disks().create(call.account(), () -> request(call));
    return Reply.ok(DiskView.of(disk));
  }

  private static Reply list(Call call) {
    List<Disk> disks = call.platform().disks().list(call.account());
    return Reply.ok(Page.of(disks, call.query(), DiskView::of));
  }

  private static Reply get(Call call) {
    return Reply.ok(
        DiskView.of(call.platform().disks().get(call.account(), call.parameter("ref"))));
  }

  private static Reply rotateCredentials(Call call) {
    credentials(call.body(), call).check();
    return get(call);
  }

  private static Reply delete(Call call) {
    call.platform()
        .disks()
        .delete(call.account(), call.parameter("ref"), call.platform().attachments());
    return Reply.ok(Map.of("deleted", true));
  }

  private static Reply attach(Call call) {
    Sandbox sandbox =
        call.platform().attachments().attach(call::sandbox, CreateBody.diskMount(call.body()));
    return Reply.ok(Map.of("id", sandbox.id()));
  }

  private static Reply listAttachments(Call call) {
    Attachments attachments = call.platform().attachments();
    Sandbox sandbox = call.sandbox();
    return call.polled(
        attachments.poll(sandbox),
        () -> Reply.ok(Page.of(attachments.of(sandbox), call.query(), AttachmentView::of)));
  }

  private static Reply detach(Call call) {
    String path = call.query().get("mount_path");
    Refusal.require(!path.isEmpty(), "mount_path query parameter required");
    call.platform().attachments().detach(call.sandbox(), call.parameter("ref"), path);
    return Reply.ok(Map.of("detached", true));
  }

  private static DiskRequest request(Call call) {
    JsonBody body = call.body();
    JsonBody config = body.nested("config");
    return new DiskRequest(
        body.text("name"),
        body.text("kind"),
        new Disk.Config(
            config.text("bucket"),
            config.text("endpoint"),
            config.text("region"),
            config.flag("use_path_style")),
        credentials(body, call));
  }

  private static DiskRequest.Credentials credentials(JsonBody body, Call call) {
    JsonBody keys = body.nested("credentials");
    call.platform()
        .context()
        .secrets()
        .addEnvs(
            Map.of("access_key", keys.text("access_key"), "secret_key", keys.text("secret_key")));
    return new DiskRequest.Credentials(keys.text("access_key"), keys.text("secret_key"));
  }
}
