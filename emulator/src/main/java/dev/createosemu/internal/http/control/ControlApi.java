package dev.createosemu.internal.http.control;

import dev.createosemu.internal.control.UnknownSandboxException;
import dev.createosemu.internal.control.WrongStatusException;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.gate.SameOrigin;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.machine.CannotSaveException;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.text.Nearest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Guards the control routes, and turns what they return or throw into a reply. */
public final class ControlApi {
  public static final String PREFIX = "/_emulator/";
  public static final String TOKEN_HEADER = "X-Emulator-Token";

  private static final List<String> QUERY_NAMES =
      List.of(
          "after",
          "from_defaults",
          "grace_ms",
          "limit",
          "method",
          "offset",
          "only",
          "outcome",
          "path",
          "record",
          "sandbox",
          "words");

  private final Worlds worlds;
  private final boolean boundToLoopback;
  private final String token;
  private final Supplier<@Nullable HttpsView> https;

  public ControlApi(
      Worlds worlds, boolean boundToLoopback, String token, Supplier<@Nullable HttpsView> https) {
    this.https = https;
    this.worlds = worlds;
    this.boundToLoopback = boundToLoopback;
    this.token = token;
  }

  public static boolean covers(String path) {
    return path.equals("/_emulator") || path.startsWith(PREFIX);
  }

  /** Whether it is about the server's worlds, and not for any one of them. */
  public static boolean isAboutWorlds(Exchange exchange) {
    return exchange.path().startsWith(NamedWorldRoutes.PATH);
  }

  /** Whether it is one of the requests that an open dashboard makes all the time. */
  public static boolean isRoutine(Exchange exchange) {
    return covers(exchange.path())
        && (exchange.method().equals("GET")
            || AccountRoutes.isRoutineCall(exchange)
            || TerminalRoutes.isRoutineCall(exchange));
  }

  public boolean isToken(String text) {
    return !token.isEmpty() && MessageDigest.isEqual(bytes(token), bytes(text));
  }

  public static List<String> routes() {
    return Table.ROUTER.routes();
  }

  public void respond(Exchange exchange, ServedWorld served) throws IOException {
    SameOrigin.require(exchange, boundToLoopback, "the control API");
    if (Dashboard.serve(exchange)) {
      return;
    }
    if (exchange.method().equals("GET") && exchange.path().equals(PREFIX + "ca.pem")) {
      // A certificate is public, so it needs no token.
      exchange.send(200, "application/x-pem-file", ControlCall.requireHttps(https.get()).caPem());
      return;
    }
    String sent = exchange.header(TOKEN_HEADER);
    if (!token.isEmpty() && !isToken(sent)) {
      throw Refusal.Kind.UNAUTHENTICATED.because(
          sent.isEmpty()
              ? "the control API needs its token in " + TOKEN_HEADER
              : "that is not the control API's token");
    }
    var match = Table.ROUTER.route(exchange);
    for (String name : exchange.query().names()) {
      if (!QUERY_NAMES.contains(name)) {
        throw Refusal.invalid(
            "unknown query parameter \"" + name + "\"" + Nearest.hint(name, QUERY_NAMES));
      }
    }
    Object data = answer(exchange, served, match);
    exchange.setHeader("Cache-Control", "no-store");
    (data instanceof Reply reply ? reply : Reply.ok(data)).send(exchange);
  }

  private Object answer(
      Exchange exchange, ServedWorld served, Router.Match<Function<ControlCall, Object>> route)
      throws IOException {
    WorldContext context = served.present().platform().context();
    try {
      return new BodyAdmission(context.clock(), context.memory())
          .withBody(
              exchange,
              body ->
                  route
                      .handler()
                      .apply(
                          new ControlCall(
                              worlds, served, https.get(), exchange, body, route.parameters())));
    } catch (UnknownSandboxException | UnknownSaveException e) {
      throw Refusal.notFound(String.valueOf(e.getMessage()));
    } catch (WrongStatusException | CannotSaveException e) {
      throw Refusal.conflict(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(String.valueOf(e.getMessage()));
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Built on first use, which an emulator that is controlled from Java never makes. */
  private static final class Table {
    static final Router<Function<ControlCall, Object>> ROUTER = new Router<>();

    static {
      WorldRoutes.addTo(ROUTER);
      SaveRoutes.addTo(ROUTER);
      ExplorationRoutes.addTo(ROUTER);
      NamedWorldRoutes.addTo(ROUTER);
      ReportRoutes.addTo(ROUTER);
      AccountRoutes.addTo(ROUTER);
      SandboxControlRoutes.addTo(ROUTER);
      TerminalRoutes.addTo(ROUTER);
    }
  }
}
