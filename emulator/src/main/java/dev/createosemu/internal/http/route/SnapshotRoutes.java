package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal.Kind;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.snapshot.Snapshot;
import dev.createosemu.internal.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Snapshots of sandboxes. */
final class SnapshotRoutes {
  private SnapshotRoutes() {}

  private record Request(String type, String name) {}

  private record SnapshotView(
      String id,
      String sandboxId,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String name,
      String type,
      String status,
      Instant createdAt,
      String shape,
      int vcpu,
      int memMib,
      long diskMib,
      long sizeBytes,
      @Nullable Instant readyAt) {
    static SnapshotView of(Snapshot snapshot) {
      Sandbox source = snapshot.frozen();
      Shape shape = source.origin().shape();
      return new SnapshotView(
          snapshot.id(),
          source.id(),
          snapshot.name(),
          Text.wireName(snapshot.type()),
          Text.wireName(snapshot.status()),
          snapshot.createdAt(),
          shape.id(),
          shape.vcpus(),
          shape.memoryMib(),
          source.diskMib(),
          snapshot.sizeBytes(),
          snapshot.readyAt());
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/sandboxes/{id}/snapshots", SnapshotRoutes::create)
        .add("GET /v1/snapshots", SnapshotRoutes::list)
        .add("GET /v1/snapshots/{id}", SnapshotRoutes::get)
        .add("DELETE /v1/snapshots/{id}", SnapshotRoutes::delete);
  }

  private static Reply create(Call call) {
    Sandbox source = call.sandbox();
    Request request =
        JsonBody.readSoleObject(
            call.bodyText(),
            body -> new Request(body.text("type"), body.text("name")),
            Kind.INVALID.about("body", "expected a JSON object containing only name and type"),
            Kind.INVALID.about("body", "expected a single JSON object"));
    Snapshot snapshot = call.platform().snapshots().create(source, request.type, request.name);
    return Reply.accepted(SnapshotView.of(snapshot), 2);
  }

  private static Reply list(Call call) {
    List<Snapshot> snapshots = call.platform().snapshots().list(call.account());
    return Reply.ok(Page.of(snapshots, call.query(), SnapshotView::of));
  }

  private static Reply get(Call call) {
    Snapshot snapshot = call.platform().snapshots().get(call.account(), call.parameter("id"));
    Optional.ofNullable(call.platform().sandboxes().find(snapshot.frozen().id()))
        .ifPresent(call::about);
    return call.polled(
        call.platform().snapshots().poll(snapshot), () -> Reply.ok(SnapshotView.of(snapshot)));
  }

  private static Reply delete(Call call) {
    call.platform().snapshots().delete(call.account(), call.parameter("id"));
    byte[] body = JSend.success(Map.of("id", call.parameter("id"), "status", "deleting"));
    return exchange -> exchange.send(202, Exchange.JSON, body);
  }
}
