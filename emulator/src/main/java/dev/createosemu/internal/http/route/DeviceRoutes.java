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
import dev.createosemu.internal.platform.network.Device;
import dev.createosemu.internal.platform.network.Device.Session;
import dev.createosemu.internal.platform.network.Network;
import dev.createosemu.internal.platform.network.Relay;
import dev.createosemu.internal.text.Text;
import java.time.Instant;

/** Devices, their networks, and their sessions on the relay. */
final class DeviceRoutes {
  private static final String DEVICE = "/v1/devices/{id}";
  private static final int LARGEST_LIMIT = 200;

  private DeviceRoutes() {}

  private record DeviceView(
      String id,
      String name,
      String clientIp,
      String pubkey,
      @JsonInclude(Include.NON_EMPTY) String hostname,
      @JsonInclude(Include.NON_EMPTY) String os,
      Instant createdAt) {
    static DeviceView of(Device device) {
      Device.Details details = device.details();
      return new DeviceView(
          device.id(),
          device.name(),
          device.clientIp(),
          details.publicKey(),
          details.hostname(),
          details.os(),
          device.createdAt());
    }
  }

  private record Attached(String deviceId, String networkId, Instant attachedAt) {}

  private record Membership(String networkId, String networkName, Instant attachedAt) {}

  private record Opened(
      String sessionId,
      String deviceId,
      String relayHostId,
      String clientConfig,
      Instant expiresAt) {}

  private record SessionView(
      String sessionId, String deviceId, String relayHostId, Instant createdAt, Instant expiresAt) {
    static SessionView of(Device device, Session session) {
      return new SessionView(
          session.id(), device.id(), Relay.HOST_ID, session.createdAt(), session.expiresAt());
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/devices", DeviceRoutes::register)
        .add("GET /v1/devices", DeviceRoutes::list)
        .add("GET " + DEVICE, call -> Reply.ok(DeviceView.of(device(call))))
        .add("DELETE " + DEVICE, DeviceRoutes::delete)
        .add("POST " + DEVICE + "/networks", DeviceRoutes::attach)
        .add("GET " + DEVICE + "/networks", DeviceRoutes::listNetworks)
        .add("DELETE " + DEVICE + "/networks/{ref}", DeviceRoutes::detach)
        .add("POST " + DEVICE + "/sessions", DeviceRoutes::openSession)
        .add("GET " + DEVICE + "/sessions", DeviceRoutes::listSessions)
        .add("PUT " + DEVICE + "/sessions/{sid}", DeviceRoutes::renewSession)
        .add("DELETE " + DEVICE + "/sessions/{sid}", DeviceRoutes::closeSession);
  }

  private static Reply register(Call call) {
    JsonBody body = call.labelledBody(Refusal.Kind.INVALID.about("body", "invalid JSON"));
    var details =
        new Device.Details(
            body.text("name"), body.text("pubkey"), body.text("hostname"), body.text("os"));
    return Reply.ok(DeviceView.of(call.platform().devices().register(call.account(), details)));
  }

  /** Unlike the other lists, this one takes a limit that is too large for none at all. */
  private static Reply list(Call call) {
    long asked = call.query().integer("limit").orElse(0);
    return Reply.ok(
        Page.of(
            call.platform().devices().list(call.account()),
            asked > LARGEST_LIMIT ? 0 : asked,
            call.query(),
            DeviceView::of));
  }

  private static Reply delete(Call call) {
    call.platform().devices().delete(device(call));
    return Reply.DONE;
  }

  private static Reply attach(Call call) {
    Refusal required = Refusal.Kind.INVALID.about("network_id", "required");
    String reference = call.labelledBody(required).text("network_id");
    if (Text.trim(reference).isEmpty()) {
      throw required;
    }
    Device device = device(call);
    Network network = call.platform().devices().attach(device, reference);
    return Reply.ok(new Attached(device.id(), network.id(), call.platform().context().now()));
  }

  private static Reply listNetworks(Call call) {
    return Reply.ok(
        call.platform().devices().attachments(device(call)).entrySet().stream()
            .map(each -> new Membership(each.getKey().id(), each.getKey().name(), each.getValue()))
            .toList());
  }

  private static Reply detach(Call call) {
    call.platform().devices().detach(device(call), call.parameter("ref"));
    return Reply.DONE;
  }

  private static Reply openSession(Call call) {
    Device device = device(call);
    Session session = call.platform().relay().open(device);
    String config = call.platform().relay().clientConfig(device);
    return Reply.ok(
        new Opened(session.id(), device.id(), Relay.HOST_ID, config, session.expiresAt()));
  }

  private static Reply listSessions(Call call) {
    Device device = device(call);
    return Reply.ok(
        call.platform().relay().live(device).stream()
            .map(session -> SessionView.of(device, session))
            .toList());
  }

  private static Reply renewSession(Call call) {
    Device device = device(call);
    Session session = call.platform().relay().renew(device, call.parameter("sid"));
    return Reply.ok(SessionView.of(device, session));
  }

  private static Reply closeSession(Call call) {
    call.platform().relay().close(device(call), call.parameter("sid"));
    return Reply.DONE;
  }

  private static Device device(Call call) {
    return call.platform().devices().get(call.account(), call.parameter("id"));
  }
}
