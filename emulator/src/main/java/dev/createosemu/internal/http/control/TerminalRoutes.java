package dev.createosemu.internal.http.control;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.process.ManagedProcess;
import dev.createosemu.internal.platform.process.Processes;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.Map;
import java.util.function.Function;

/** What the dashboard's terminal needs beyond the service's own routes for a process. */
final class TerminalRoutes {
  private TerminalRoutes() {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router.add(
        "POST /_emulator/sandboxes/{id}/processes/{process_id}/output",
        call -> call.world().clock().call(() -> output(call)));
  }

  static boolean isRoutineCall(Exchange exchange) {
    return exchange.path().endsWith("/output");
  }

  /** The service ends no process of a paused sandbox, so it would run on after a resume. */
  static Handler endingInAnyStatus(Handler service) {
    return call -> {
      if (call.sandbox().status() == Status.RUNNING) {
        return service.handle(call);
      }
      Processes processes = call.platform().processes();
      processes.find(call.sandbox(), call.parameter("process_id")).ifPresent(processes::kill);
      return Reply.EMPTY_OBJECT;
    };
  }

  /**
   * A browser has six connections for all its tabs, so a terminal cannot hold a stream open. This
   * waits only where the clock will jump to end the wait.
   */
  private static Reply output(ControlCall call) {
    World world = call.world();
    Processes processes = world.platform().processes();
    String id = call.parameter("process_id");
    ManagedProcess process =
        processes
            .find(world.sandbox(call.parameter("id")), id)
            .orElseThrow(() -> Refusal.notFound("the sandbox has no process " + id));
    long after = call.count("after", 0);
    return new Call(call.exchange(), world.platform(), Map.of(), null)
        .after(
            processes.jumpToOutput(process, after),
            () -> Reply.ok(processes.outputSoFar(process, after)));
  }
}
