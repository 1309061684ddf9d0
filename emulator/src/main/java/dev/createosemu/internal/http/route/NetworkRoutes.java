package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.network.Network;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Networks, and sandboxes joining and leaving them. */
final class NetworkRoutes {
  private NetworkRoutes() {}

  private record NetworkView(
      String id,
      String name,
      Instant createdAt,
      @Nullable Long memberCount,
      @JsonInclude(Include.NON_EMPTY) List<Member> members) {
    static NetworkView brief(Network network) {
      return of(network, network.liveMemberCount(), List.of());
    }

    static NetworkView detailed(Network network) {
      List<Member> members = network.members().stream().map(Member::of).toList();
      return of(network, members.size(), members);
    }

    private static NetworkView of(Network network, long count, List<Member> members) {
      return new NetworkView(
          network.id(), network.name(), network.createdAt(), count == 0 ? null : count, members);
    }
  }

  private record Member(
      String sandboxId, String status, @JsonInclude(Include.NON_EMPTY) String ip, String name) {
    static Member of(Sandbox sandbox) {
      return new Member(
          sandbox.id(), sandbox.status().toString(), sandbox.ip(), sandbox.origin().name());
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/networks", NetworkRoutes::create)
        .add("GET /v1/networks", NetworkRoutes::list)
        .add("GET /v1/networks/{ref}", NetworkRoutes::get)
        .add("DELETE /v1/networks/{ref}", NetworkRoutes::delete)
        .add("POST /v1/sandboxes/{id}/networks", NetworkRoutes::join)
        .add("DELETE /v1/sandboxes/{id}/networks/{ref}", NetworkRoutes::leave);
  }

  private static Reply create(Call call) {
    Network network = call.platform().networks().create(call.account(), call.body().text("name"));
    return Reply.ok(NetworkView.brief(network));
  }

  private static Reply list(Call call) {
    List<Network> networks = call.platform().networks().list(call.account());
    return Reply.ok(Page.of(networks, call.query(), NetworkView::brief));
  }

  private static Reply get(Call call) {
    Network network = call.platform().networks().get(call.account(), call.parameter("ref"));
    return Reply.ok(NetworkView.detailed(network));
  }

  private static Reply delete(Call call) {
    call.platform().networks().delete(call.account(), call.parameter("ref"));
    return Reply.DONE;
  }

  private static Reply join(Call call) {
    String reference = call.body().text("id");
    Refusal.require(!reference.isEmpty(), "required");
    call.platform().networks().join(call.sandbox(), reference);
    return Reply.DONE;
  }

  private static Reply leave(Call call) {
    call.platform().networks().leave(call.sandbox(), call.parameter("ref"));
    return Reply.DONE;
  }
}
