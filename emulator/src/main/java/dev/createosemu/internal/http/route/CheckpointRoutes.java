package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.platform.snapshot.Checkpoint;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checkpoints of directories inside a sandbox. */
final class CheckpointRoutes {
  private static final String ALL = "/v1/sandboxes/{id}/checkpoints";
  private static final String ID = "checkpoint";
  private static final int LARGEST_BODY = 16_384;

  private CheckpointRoutes() {}

  private record Request(String path, String name) {}

  private record CheckpointView(
      String id,
      String path,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String name,
      @Nullable String parentId,
      Instant createdAt) {
    static CheckpointView of(Checkpoint each) {
      return new CheckpointView(
          each.id(), each.path(), each.name(), each.parentId(), each.createdAt());
    }
  }

  private record Restored(String checkpointId, String path) {}

  static void addTo(Router<Handler> router) {
    router
        .add("POST " + ALL, tokensToo(CheckpointRoutes::create))
        .add("GET " + ALL, tokensToo(CheckpointRoutes::list))
        .add("POST " + ALL + "/{checkpoint}/restore", tokensToo(CheckpointRoutes::restore))
        .add("DELETE " + ALL + "/{checkpoint}", tokensToo(CheckpointRoutes::delete));
  }

  private static Reply create(Call call) {
    Sandbox sandbox = admit(call);
    Request request =
        JsonBody.readSoleObject(
            call.exchange().body().length > LARGEST_BODY ? "" : call.bodyText(),
            body -> new Request(body.text("path"), body.text("name")),
            Refusal.invalid("expected a JSON object containing only path and name"),
            Refusal.invalid("expected a single JSON object"));
    return call.later(
        call.platform().checkpoints().create(sandbox, request.path, request.name),
        checkpoint -> Reply.ok(CheckpointView.of(checkpoint)));
  }

  private static Reply list(Call call) {
    List<Checkpoint> checkpoints = call.platform().checkpoints().list(admitWithoutBody(call));
    return Reply.ok(checkpoints.stream().map(CheckpointView::of).toList());
  }

  private static Reply restore(Call call) {
    return call.later(
        call.platform().checkpoints().restore(admitWithoutBody(call), call.parameter(ID)),
        checkpoint -> Reply.ok(new Restored(checkpoint.id(), checkpoint.path())));
  }

  private static Reply delete(Call call) {
    call.platform().checkpoints().delete(admitWithoutBody(call), call.parameter(ID));
    return Reply.EMPTY_OBJECT;
  }

  private static Sandbox admit(Call call) {
    Sandbox sandbox = call.sandbox();
    if (sandbox.status() != Status.RUNNING) {
      throw Refusal.conflict("sandbox must be running to manage directory checkpoints");
    }
    String query = call.exchange().rawQuery();
    Refusal.require(
        query == null || query.isEmpty(), "checkpoint operations do not accept query parameters");
    Refusal.require(
        !call.hasParameter(ID) || call.parameter(ID).matches("cp_[\\w-]{21}[AQgw]"),
        "invalid checkpoint id");
    return sandbox;
  }

  private static Sandbox admitWithoutBody(Call call) {
    Sandbox sandbox = admit(call);
    Refusal.require(
        call.bodyText().isBlank(), "this checkpoint operation does not accept a request body");
    return sandbox;
  }
}
