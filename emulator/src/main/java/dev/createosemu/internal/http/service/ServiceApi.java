package dev.createosemu.internal.http.service;

import static dev.createosemu.internal.control.fault.InjectedFault.PROBES;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.Entry;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.bearer.BearerDialect;
import dev.createosemu.internal.http.fault.FaultGate;
import dev.createosemu.internal.http.gate.Authentication;
import dev.createosemu.internal.http.gate.BodyGates;
import dev.createosemu.internal.http.gate.Cors;
import dev.createosemu.internal.http.gate.RateLimiter;
import dev.createosemu.internal.http.gate.SameOrigin;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The CreateOS API of one world: its gates in the service's order, and then its routes. */
public final class ServiceApi {
  private static final Set<String> CATALOG = Set.of("/v1/shapes", "/v1/rootfs");

  /** The service's server reads a request's head into one buffer of this size. */
  private static final int LARGEST_HEAD_BYTES = 4096;

  private final World world;
  private final RateLimiter rateLimiter = new RateLimiter();

  private final RequestIds requestIds;

  public ServiceApi(World world) {
    this.world = world;
    this.requestIds = new RequestIds(world.seed());
  }

  public World world() {
    return world;
  }

  /** What the gates remember, in a save. */
  public record Saved(long requestIds, List<RateLimiter.Saved> rateLimiter) {}

  /** Must be called inside the world. */
  public Saved save() {
    return new Saved(requestIds.save(), rateLimiter.save());
  }

  /** Must come before the first request. */
  public void restore(Saved saved) {
    requestIds.restore(saved.requestIds);
    rateLimiter.restore(saved.rateLimiter);
  }

  public void respond(Exchange exchange, Entry journalEntry) throws IOException {
    if (exchange.headBytes() > LARGEST_HEAD_BYTES) {
      exchange.setHeader("Connection", "close");
      throw Refusal.Kind.HEAD_TOO_LARGE
          .because("Request Header Fields Too Large")
          .in(Refusal.Form.ERROR);
    }
    String requestId = exchange.header("X-Request-Id");
    exchange.setHeader("X-Request-Id", requestId.isEmpty() ? requestIds.next() : requestId);
    if (world.settings().runtime() == SandboxRuntime.DOCKER
        && world.settings().accounts().isEmpty()) {
      // Any key is accepted, so any web page could otherwise run code here.
      SameOrigin.require(exchange, true, "unless accounts are listed, the docker runtime");
    }
    if (world.settings().maintenance() && !PROBES.contains(exchange.path())) {
      throw Refusal.maintenance();
    }
    BodyGates.checkSize(exchange);
    var faults = new FaultGate(exchange, world, journalEntry, null);
    faults.readAhead();
    // A probe must answer however busy the world is, and needs nothing that its lock guards.
    Reply reply =
        PROBES.contains(exchange.path())
            ? enter(exchange, journalEntry, faults)
            : world.clock().call(() -> enter(exchange, journalEntry, faults));
    reply.send(exchange);
  }

  private Reply enter(Exchange exchange, Entry journalEntry, FaultGate faults) {
    var authentication = new Authentication(exchange, world.platform());
    Account account = authentication.account();
    journalEntry.noteAccount(account == null ? "" : account.userId());
    return faults.passCall(account, () -> admit(exchange, authentication));
  }

  private Reply admit(Exchange exchange, Authentication authentication) {
    String path = exchange.path();
    if (world.settings().rateLimit()
        && !PROBES.contains(path)
        && !exchange.method().equals("OPTIONS")) {
      rateLimiter.admit(exchange, world.clock().scheduler().nowMicros());
    }
    if (Cors.answer(exchange)) {
      return unused -> {};
    }
    Reply inOtherDialect = BearerDialect.answer(exchange, world, authentication.account());
    if (inOtherDialect != null) {
      return inOtherDialect;
    }
    boolean takesNoInput =
        PROBES.contains(path)
            || CATALOG.contains(path)
            || (world.rules().servesHosts() && path.equals("/v1/hosts"));
    boolean isOpen = takesNoInput || path.equals("/swagger.json");
    Caller caller = isOpen ? null : authentication.caller();
    if (!takesNoInput) {
      BodyGates.checkJson(exchange);
    }
    Router.Match<Handler> match = Routes.of(world.settings().revision()).route(exchange);
    if (caller != null && caller.isToken() && !match.handler().admitsTokens()) {
      throw Refusal.notForTokens();
    }
    return match.handler().handle(new Call(exchange, world.platform(), match.parameters(), caller));
  }
}
