package dev.createosemu.internal.http.control;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.SandboxState;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.report.Leaks;
import dev.createosemu.internal.control.report.Report;
import dev.createosemu.internal.control.report.UnseenFailure;
import dev.createosemu.internal.http.api.Router;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives tests in other languages the leak check and the failure report that JUnit has. */
final class ReportRoutes {
  private ReportRoutes() {}

  record ReportView(
      String text, @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String failure) {}

  record LeaksView(
      List<SandboxState> leaks,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String message) {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("GET /_emulator/report", call -> reportOn(call.world()))
        .add("GET /_emulator/leaks", call -> leaksOf(call.world()));
  }

  private static ReportView reportOn(World world) {
    return new ReportView(
        Report.on(world), UnseenFailure.peekAt(world).map(Throwable::getMessage).orElse(null));
  }

  private static LeaksView leaksOf(World world) {
    world.journal().noteInspection();
    Leaks leaks = Leaks.among(world.newestSandboxes(Long.MAX_VALUE));
    return new LeaksView(
        leaks.sandboxes(), leaks.message(() -> world.journal().observe().shown()).orElse(null));
  }
}
