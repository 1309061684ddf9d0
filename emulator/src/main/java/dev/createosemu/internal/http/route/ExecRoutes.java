package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.exec.BufferedExec;
import dev.createosemu.internal.platform.exec.ExecRequest;
import dev.createosemu.internal.platform.exec.StreamedExec;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxChecks;

/** Running a command, buffered or streamed. */
final class ExecRoutes {
  private ExecRoutes() {}

  static void addTo(Router<Handler> router) {
    router.add("POST /v1/sandboxes/{id}/exec", tokensToo(ExecRoutes::exec));
  }

  static ExecRequest command(JsonBody body) {
    return new ExecRequest(body.text("cmd"), body.texts("args"), body.textMap("env"));
  }

  private static Reply exec(Call call) {
    Sandbox sandbox = call.sandbox();
    SandboxChecks.requireRunningFor(sandbox, "running commands", "commands require");
    sandbox.idleTimer().touch();
    boolean streams = call.query().isTrue("stream");
    ExecRequest request;
    String stdin;
    try {
      JsonBody body = call.body();
      streams |= body.flag("stream");
      request = command(body);
      stdin = body.text("stdin");
      if (request.command().isEmpty()) {
        throw Refusal.invalid("required");
      }
    } catch (Refusal refusal) {
      if (streams) {
        return call.mislabelled(refusal);
      }
      throw refusal;
    }
    WorldContext context = call.platform().context();
    if (streams) {
      return call.stream(new StreamedExec(context, sandbox, request, stdin));
    }
    var exec = new BufferedExec(context, sandbox, request, stdin);
    return call.after(exec.end(), () -> Reply.ok(exec.conclude()));
  }
}
