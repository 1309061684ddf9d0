package dev.createosemu.internal.http.control;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.List;
import java.util.function.Function;

/** Lists the accounts, and acts as one, so that the dashboard needs nobody's key. */
final class AccountRoutes {
  private static final String END_PROCESS = "DELETE /v1/sandboxes/{id}/processes/{process_id}";

  /** The service's routes that the dashboard uses. */
  private static final List<String> OFFERED =
      List.of(
          "GET /v1/shapes",
          "GET /v1/rootfs",
          "GET /v1/templates",
          "GET /v1/templates/{ref}/logs",
          "GET /v1/networks",
          "GET /v1/disks",
          "GET /v1/snapshots",
          "POST /v1/sandboxes",
          "PATCH /v1/sandboxes/{id}",
          "DELETE /v1/sandboxes/{id}",
          "POST /v1/sandboxes/{id}/pause",
          "POST /v1/sandboxes/{id}/resume",
          "POST /v1/sandboxes/{id}/fork",
          "POST /v1/sandboxes/{id}/processes",
          END_PROCESS,
          "GET /v1/sandboxes/{id}/processes/{process_id}/connect",
          "POST /v1/sandboxes/{id}/processes/{process_id}/input",
          "POST /v1/sandboxes/{id}/processes/{process_id}/resize");

  private AccountRoutes() {}

  record AccountView(
      String userId,
      String name,
      boolean ofDefaultKey,
      int templates,
      int networks,
      int disks,
      int snapshots) {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    var offered = new Router<String>();
    OFFERED.forEach(route -> offered.add(route, route));
    router
        .add("GET /_emulator/accounts", AccountRoutes::list)
        .add("POST /_emulator/accounts/{id}/call", call -> callService(call, offered));
  }

  /** Whether the request only reads or types, as an open dashboard does all the time. */
  static boolean isRoutineCall(Exchange exchange) {
    return exchange.path().endsWith("/call")
        && (exchange.query().get("method").equals("GET")
            || exchange.query().get("path").endsWith("/input"));
  }

  private static List<AccountView> list(ControlCall call) {
    World world = call.world();
    Platform platform = world.platform();
    return world
        .clock()
        .call(
            () -> platform.accounts().all().stream().map(each -> viewOf(each, platform)).toList());
  }

  private static AccountView viewOf(Accounts.Named named, Platform platform) {
    Account account = named.account();
    return new AccountView(
        account.userId(),
        named.name(),
        named.ofDefaultKey(),
        platform.templates().list(account).size(),
        platform.networks().list(account).size(),
        platform.disks().list(account).size(),
        platform.snapshots().list(account).size());
  }

  /** Goes straight to the route: past the gates, the faults of requests and the journal. */
  private static Reply callService(ControlCall call, Router<String> offered) {
    World world = call.world();
    String method = call.exchange().query().get("method");
    String path = call.exchange().query().get("path");
    Router.Match<Handler> match = Routes.of(world.settings().revision()).find(method, path);
    Router.Match<String> offer = offered.find(method, path);
    if (match == null || offer == null) {
      throw Refusal.invalid("method and path must name one of: " + String.join(", ", OFFERED));
    }

    Handler handler =
        offer.handler().equals(END_PROCESS)
            ? TerminalRoutes.endingInAnyStatus(match.handler())
            : match.handler();
    String userId = call.parameter("id");
    call.exchange().replaceBody(call.content().bytes());
    return world
        .clock()
        .call(
            () -> {
              Caller caller = Caller.owner(account(world.platform().accounts(), userId));
              return handler.handle(
                  new Call(call.exchange(), world.platform(), match.parameters(), caller));
            });
  }

  private static Account account(Accounts accounts, String userId) {
    if (userId.equals("default")) {
      return accounts.get(accounts.defaultKey());
    }
    return accounts
        .withUserId(userId)
        .orElseThrow(() -> Refusal.notFound("no account has the id " + userId));
  }
}
