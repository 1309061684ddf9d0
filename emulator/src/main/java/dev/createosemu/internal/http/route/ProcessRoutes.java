package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;
import static dev.createosemu.internal.platform.process.ProcessRefusals.invalid;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.process.AgentCall;
import dev.createosemu.internal.platform.process.ManagedProcess;
import dev.createosemu.internal.platform.process.ProcessRefusals;
import dev.createosemu.internal.platform.process.ProcessSpec;
import dev.createosemu.internal.platform.process.ProcessTable;
import dev.createosemu.internal.platform.process.Processes;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Managed processes. An instance serves one request that has passed the checks they all share. */
final class ProcessRoutes {
  private static final String ALL = "/v1/sandboxes/{id}/processes";
  private static final String ONE = ALL + "/{process_id}";
  private static final Pattern PROCESS_ID = Pattern.compile("(proc|pty)_[A-Za-z0-9_-]{21}[AQgw]");
  private static final long LONGEST_WAIT_MILLIS = 30_000;
  private static final long LONGEST_GRACE_MILLIS = 60_000;
  private static final Set<Signal> SIGNALS =
      EnumSet.of(
          Signal.HUP,
          Signal.INT,
          Signal.QUIT,
          Signal.KILL,
          Signal.TERM,
          Signal.USR1,
          Signal.USR2,
          Signal.WINCH);

  private final Call call;
  private final Processes processes;
  private final Sandbox sandbox;
  private final ProcessTable table;

  /** The 404s are a defect of the service, which overwrites the refusals that it prepared. */
  private ProcessRoutes(Call call) {
    this.call = call;
    this.processes = call.platform().processes();
    this.sandbox = call.sandbox();
    if (!sandbox.isOnHost()) {
      throw Refusal.hostUnavailable();
    }
    sandbox.idleTimer().touch();
    if (sandbox.status() != Status.RUNNING
        || (call.hasParameter("process_id")
            && !PROCESS_ID.matcher(call.parameter("process_id")).matches())) {
      throw Router.noRoute(call.exchange().method(), "/");
    }
    this.table = processes.of(sandbox);
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST " + ALL, admitted(ProcessRoutes::create))
        .add("GET " + ALL, admitted(ProcessRoutes::list))
        .add("GET " + ONE, admitted(routes -> Reply.ok(ProcessView.of(routes.process()))))
        .add("DELETE " + ONE, admitted(ProcessRoutes::terminate))
        .add("GET " + ONE + "/connect", tokensToo(ProcessRoutes::connect))
        .add("POST " + ONE + "/input", admitted(ProcessRoutes::input))
        .add("POST " + ONE + "/stdin/close", admitted(ProcessRoutes::closeStdin))
        .add("POST " + ONE + "/resize", admitted(ProcessRoutes::resize))
        .add("POST " + ONE + "/signal", admitted(ProcessRoutes::signal))
        .add("GET " + ONE + "/wait", admitted(ProcessRoutes::await));
  }

  private static Handler admitted(Function<ProcessRoutes, Reply> route) {
    return tokensToo(
        call -> {
          var routes = new ProcessRoutes(call);
          if (routes.processes.isBusy(routes.sandbox)) {
            call.exchange().setHeader("Retry-After", "1");
            throw busy();
          }
          return route.apply(routes);
        });
  }

  private static Reply connect(Call call) {
    if (!call.sandbox().isOnHost()) {
      throw Sandboxes.notFound();
    }
    var routes = new ProcessRoutes(call);
    try {
      if (routes.processes.isBusy(routes.sandbox)) {
        throw busy();
      }
      long after = routes.afterSeq();
      return call.stream(routes.processes.follow(routes.process(), after));
    } catch (Refusal refusal) {
      return call.mislabelled(refusal);
    }
  }

  private Reply create() {
    ProcessSpec spec =
        call.body(Refusal.invalid("invalid_request"))
            .strictly(
                body ->
                    new ProcessSpec(
                        ExecRoutes.command(body),
                        body.text("cwd"),
                        body.object("pty", pty -> pty.strictly(ProcessRoutes::size).orDefault())));
    return call.later(table.create(spec), process -> Reply.ok(ProcessView.of(process)));
  }

  private Reply list() {
    return Reply.ok(
        Map.of(
            "processes",
            table.list().stream().map(ManagedProcess::asked).map(ProcessView::of).toList()));
  }

  private Reply input() {
    String base64 = body(body -> body.text("data_base64")).replace("\r", "").replace("\n", "");
    byte[] data;
    try {
      data = Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw invalid("invalid_input");
    }
    if (base64.length() % 4 != 0) {
      throw invalid("invalid_input");
    }
    return later(processes.write(process(), data), count -> Map.of("input_seq", count));
  }

  private Reply closeStdin() {
    process().closeStdin();
    return Reply.EMPTY_OBJECT;
  }

  private Reply resize() {
    ProcessSpec.Size size = body(ProcessRoutes::size);
    if (size.rows() == 0 || size.columns() == 0) {
      throw ProcessRefusals.operationFailed();
    }
    process().resize(size);
    return Reply.EMPTY_OBJECT;
  }

  private Reply signal() {
    String name = body(body -> body.text("signal"));
    Signal signal =
        SIGNALS.stream()
            .filter(each -> name.equals("SIG" + each))
            .findFirst()
            .orElseThrow(() -> invalid("invalid_signal"));
    process().signal(signal);
    return Reply.EMPTY_OBJECT;
  }

  private Reply await() {
    String scope = call.query().get("scope");
    long millis = millis("timeout_ms", 0, LONGEST_WAIT_MILLIS, "invalid_wait_options");
    if (!List.of("", "leader", "tree").contains(scope)) {
      throw invalid("invalid_wait_options");
    }
    Duration timeout = Duration.ofMillis(millis == 0 ? LONGEST_WAIT_MILLIS : millis);
    return later(processes.await(process(), scope.equals("tree"), timeout), ProcessView::of);
  }

  private Reply terminate() {
    long grace = millis("grace_ms", 1000, LONGEST_GRACE_MILLIS, "invalid_grace_period");
    return later(processes.terminate(process(), Duration.ofMillis(grace)), ProcessView::of);
  }

  private ManagedProcess process() {
    return table.get(call.parameter("process_id"));
  }

  private <T> T body(Function<JsonBody, T> reader) {
    return call.body(invalid("invalid_request")).strictly(reader);
  }

  private long millis(String name, long otherwise, long most, String code) {
    long millis =
        call.query().get(name).isEmpty() ? otherwise : call.query().integer(name).orElse(-1);
    if (millis < 0 || millis > most) {
      throw invalid(code);
    }
    return millis;
  }

  private long afterSeq() {
    String text = call.query().get("after");
    try {
      if (text.matches("\\d*")) {
        long after = text.isEmpty() ? 0 : Long.parseUnsignedLong(text);
        return after < 0 ? Long.MAX_VALUE : after;
      }
    } catch (NumberFormatException beyond64Bits) {
      // One message serves both.
    }
    throw invalid("invalid_output_sequence");
  }

  private static ProcessSpec.Size size(JsonBody body) {
    return new ProcessSpec.Size(body.unsignedShort("rows"), body.unsignedShort("cols"));
  }

  private <T> Reply later(AgentCall<T> agentCall, Function<T, Object> view) {
    return call.after(agentCall.end(), () -> Reply.ok(view.apply(agentCall.conclude())));
  }

  private static Refusal busy() {
    return Refusal.Kind.TOO_MANY.because("process capacity busy");
  }
}
