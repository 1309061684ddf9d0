package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.ChannelSocket;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.RawUpgrade;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.port.Channel;
import dev.createosemu.internal.platform.port.Gateway;
import dev.createosemu.internal.platform.sandbox.Sandbox;

/** The routes that leave HTTP behind: shells and tunnels. */
final class PortRoutes {
  private PortRoutes() {}

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/sandboxes/{id}/shell", tokensToo(PortRoutes::shell))
        .add("GET /v1/sandboxes/{id}/shell-ws", tokensToo(PortRoutes::shellOverWebSocket))
        .add("POST /v1/sandboxes/{id}/tunnel/{port}", tokensToo(PortRoutes::tunnel));
  }

  private static Reply shell(Call call) {
    return call.later(call.platform().gateway().openShell(call.sandbox()), PortRoutes::switchTo);
  }

  private static Reply shellOverWebSocket(Call call) {
    Sandbox sandbox = call.sandbox();
    Gateway.requireShellPossible(sandbox);
    Exchange request = call.exchange();
    if (!request.header("Upgrade").equalsIgnoreCase("websocket")
        || !request.header("Sec-WebSocket-Version").equals("13")
        || request.header("Sec-WebSocket-Key").isEmpty()) {
      throw notWebSocket();
    }
    return call.later(
        call.platform().gateway().openShell(sandbox),
        channel ->
            exchange -> {
              if (!ChannelSocket.upgrade(exchange, channel)) {
                throw notWebSocket();
              }
            });
  }

  private static Reply tunnel(Call call) {
    Sandbox sandbox = call.sandbox();
    String text = call.parameter("port");
    int port = text.matches("\\+?0*\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 65_535) {
      throw Refusal.invalid("invalid");
    }
    return call.later(call.platform().gateway().openTunnel(sandbox, port), PortRoutes::switchTo);
  }

  private static Reply switchTo(Channel channel) {
    return exchange -> {
      exchange.setHeader("Connection", "Upgrade");
      exchange.setHeader("Upgrade", "tcp-tunnel");
      RawUpgrade.switchTo(channel, exchange);
    };
  }

  private static Refusal notWebSocket() {
    return Refusal.Kind.UPGRADE_REQUIRED
        .because("expected WebSocket upgrade")
        .in(Refusal.Form.ERROR);
  }
}
