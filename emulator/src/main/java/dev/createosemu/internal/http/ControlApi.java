package dev.createosemu.internal.http;

import dev.createosemu.CommandRun;
import dev.createosemu.EmulatorClock;
import dev.createosemu.Plan;
import dev.createosemu.SandboxControl;
import dev.createosemu.internal.control.ClockControl;
import dev.createosemu.internal.control.KeyedAccountControl;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.UnknownSandboxException;
import dev.createosemu.internal.control.WrongStatusException;
import dev.createosemu.internal.control.read.Documents;
import dev.createosemu.internal.control.read.Fields;
import dev.createosemu.internal.control.read.LoadReader;
import dev.createosemu.internal.control.read.SettingsReader;
import dev.createosemu.internal.control.read.StubReader;
import dev.createosemu.internal.control.read.Value;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /_emulator/}: each is the twin of a method of {@code Emulator}. */
final class ControlApi {
  private static final int MOST_BODY_BYTES = 16 << 20;

  private static final Router<Function<Request, Reply>> ROUTES =
      new Router<Function<Request, Reply>>()
          .add("POST /_emulator/reset", Request::reset)
          .add("GET /_emulator/clock", Request::showClock)
          .add("POST /_emulator/clock/advance", Request::advanceClock)
          .add("PATCH /_emulator/account", Request::changeAccount)
          .add("POST /_emulator/sandboxes/{id}/traffic", Request::offerTraffic)
          .add("PUT /_emulator/sandboxes/{id}/load", Request::setLoad)
          .add("DELETE /_emulator/sandboxes/{id}/load", Request::clearLoad)
          .add("GET /_emulator/sandboxes/{id}/commands", Request::listCommands)
          .add(
              "GET /_emulator/sandboxes/{id}/desktop-input",
              r -> Reply.ok(r.sandbox().desktopInput()))
          .add("POST /_emulator/stubs/commands", Request::stubCommand)
          .add("POST /_emulator/stubs/urls", Request::stubUrl)
          .add("DELETE /_emulator/stubs", Request::clearStubs);

  private final Worlds worlds;
  private final boolean boundToLoopback;

  ControlApi(Worlds worlds, boolean boundToLoopback) {
    this.worlds = worlds;
    this.boundToLoopback = boundToLoopback;
  }

  static boolean covers(String path) {
    return path.equals("/_emulator") || path.startsWith("/_emulator/");
  }

  void respond(Exchange exchange) throws IOException {
    SameOrigin.require(exchange, boundToLoopback);
    var match = ROUTES.route(exchange);
    if (!exchange.bufferBody(MOST_BODY_BYTES)) {
      throw Refusal.Kind.TOO_LARGE.because("a control request's body must not exceed 16 MiB");
    }
    Reply reply;
    try {
      reply = match.handler().apply(new Request(worlds, exchange, match.parameters()));
    } catch (UnknownSandboxException e) {
      throw Refusal.notFound(String.valueOf(e.getMessage()));
    } catch (WrongStatusException e) {
      throw Refusal.conflict(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(String.valueOf(e.getMessage()));
    }
    reply.send(exchange);
  }

  private record ClockView(String mode, Instant now) {}

  private record CommandView(
      String program,
      List<String> args,
      String directory,
      Instant startedAt,
      String answer,
      @Nullable Integer exitCode) {
    static CommandView of(CommandRun run) {
      return new CommandView(
          run.program(),
          run.args(),
          run.directory(),
          run.startedAt(),
          Text.wireName(run.answer()),
          run.exitCode().isPresent() ? run.exitCode().getAsInt() : null);
    }
  }

  /** Each method reads all of the body before it changes anything. */
  private record Request(Worlds worlds, Exchange exchange, Map<String, String> parameters) {
    Reply reset() {
      worlds.reset(SettingsReader.overlay(worlds.startUpSettings(), body()));
      return showClock();
    }

    Reply showClock() {
      return Reply.ok(new ClockView(Text.wireName(clock().mode()), clock().now()));
    }

    Reply advanceClock() {
      clock().advance(body().fields().allowing("seconds").required("seconds").seconds());
      return showClock();
    }

    Reply changeAccount() {
      Fields fields = body().fields().allowing("credit", "plan", "limits");
      var credit = fields.optional("credit").map(Value::flag);
      var plan = fields.optional("plan").map(value -> value.choice(Plan.values()));
      var limits = fields.optional("limits").map(SettingsReader::limits);
      new KeyedAccountControl(worlds::present, exchange.header("X-Api-Key").strip())
          .change(
              account -> {
                credit.ifPresent(account::setCredit);
                plan.ifPresent(account::setPlan);
                limits.ifPresent(account::setLimits);
              });
      return Reply.EMPTY_OBJECT;
    }

    Reply offerTraffic() {
      Fields fields = body().fields().allowing("egress_bytes", "ingress_bytes");
      sandbox().offerTraffic(fields.size("egress_bytes"), fields.size("ingress_bytes"));
      return Reply.EMPTY_OBJECT;
    }

    Reply setLoad() {
      Value body = body();
      if (LoadReader.isProfile(body)) {
        sandbox().playLoad(LoadReader.profile(body));
      } else {
        sandbox().pinLoad(LoadReader.load(body));
      }
      return Reply.EMPTY_OBJECT;
    }

    Reply clearLoad() {
      sandbox().clearLoad();
      return Reply.EMPTY_OBJECT;
    }

    Reply listCommands() {
      return Reply.ok(sandbox().commands().stream().map(CommandView::of).toList());
    }

    Reply stubCommand() {
      var stub = StubReader.command(body());
      return changeStubs(stubs -> stubs.add(stub));
    }

    Reply stubUrl() {
      var stub = StubReader.url(body());
      return changeStubs(stubs -> stubs.add(stub));
    }

    Reply clearStubs() {
      return changeStubs(Stubs::clear);
    }

    private Reply changeStubs(Consumer<Stubs> change) {
      worlds.present().changeStubs(change);
      return Reply.EMPTY_OBJECT;
    }

    private Value body() {
      return Documents.ofRequest(exchange.body());
    }

    private EmulatorClock clock() {
      return new ClockControl(worlds::present);
    }

    private SandboxControl sandbox() {
      return new NamedSandboxControl(worlds::present, Objects.requireNonNull(parameters.get("id")));
    }
  }
}
