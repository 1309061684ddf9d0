package dev.createosemu.internal.http.control;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.Fields;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.explore.CleanRun;
import dev.createosemu.internal.control.explore.Exploration;
import dev.createosemu.internal.control.explore.FailurePoint;
import dev.createosemu.internal.control.explore.FailurePoints;
import dev.createosemu.internal.control.explore.Finding;
import dev.createosemu.internal.control.explore.FindingText;
import dev.createosemu.internal.control.explore.Findings;
import dev.createosemu.internal.control.explore.Run;
import dev.createosemu.internal.control.explore.Verdict;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.route.Routes;
import dev.createosemu.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Failure exploration. The server remembers nothing of it, since each run has its own world. */
public final class ExplorationRoutes {
  private ExplorationRoutes() {}

  private record PointView(String name, Map<String, Object> fault, CleanRun clean) {}

  private record FindingView(String kind, String message, String java) {}

  private record StepView(
      String verdict,
      String message,
      List<FindingView> findings,
      @JsonInclude(Include.ALWAYS) @Nullable Map<String, Object> next,
      Map<String, Object> plan,
      @JsonInclude(Include.ALWAYS) @Nullable String leftOut) {}

  static void addTo(Router<Function<ControlCall, Object>> router) {
    router
        .add("GET /_emulator/failure-points", ExplorationRoutes::points)
        .add("POST /_emulator/findings", ExplorationRoutes::findings)
        .add("POST /_emulator/exploration", ExplorationRoutes::step);
  }

  /** Returns the run in a world, less so many requests that set it up. */
  public static Run runIn(World world, long after) {
    return Run.in(world, after, Routes.of(world.settings().revision())::pathOfRoute);
  }

  private static List<PointView> points(ControlCall call) {
    Run run = runIn(call.world(), call.count("after", 0));
    CleanRun clean = CleanRun.of(run, 0);
    return FailurePoints.of(run).stream()
        .map(it -> new PointView(it.name(), FaultDocument.write(it.faults().get(0)).toMap(), clean))
        .toList();
  }

  private static List<FindingView> findings(ControlCall call) {
    Fields body =
        call.body()
            .fields()
            .allowing(
                "name",
                "fault",
                "clean",
                "after",
                "outcome",
                "message",
                "seconds",
                "repeated_commands",
                "hang_seconds");
    var point =
        new FailurePoint(
            body.required("name").text(),
            List.of(ExplorationDocument.fault(body.required("fault"))));
    Run run = runOf(call, body);
    return views(
        Findings.of(
            run,
            point,
            ExplorationDocument.clean(body.required("clean")),
            ExplorationDocument.outcome(body),
            ExplorationDocument.options(body)),
        run,
        point);
  }

  private static StepView step(ControlCall call) {
    Fields body = call.body().fields();
    Optional<Exploration> sent = body.optional("plan").map(ExplorationDocument::plan);
    Run run = runOf(call, body);
    if (sent.isEmpty()) {
      body.allowing(
          "seconds", "depth", "max_runs", "only", "except", "repeated_commands", "hang_seconds");
      Exploration plan =
          Exploration.after(
              run, ExplorationDocument.seconds(body, "seconds"), ExplorationDocument.options(body));
      return view(new Exploration.Step(Verdict.PASSED, plan), List.of());
    }
    body.allowing("outcome", "message", "seconds");
    Exploration.Step step = sent.get().judge(run, ExplorationDocument.outcome(body));
    return view(step, views(step.verdict().findings(), run, sent.get().next().orElseThrow()));
  }

  private static Run runOf(ControlCall call, Fields body) {
    long after = body.optional("after").map(Value::wholeNumber).orElse(0L);
    if (after < 0) {
      throw new IllegalArgumentException("after must be at least 0, but was " + after);
    }
    return runIn(call.world(), after);
  }

  private static StepView view(Exploration.Step step, List<FindingView> findings) {
    return new StepView(
        Text.wireName(step.verdict().kind()),
        step.verdict().message(),
        findings,
        step.rest().next().map(point -> ExplorationDocument.write(point).toMap()).orElse(null),
        ExplorationDocument.write(step.rest()).toMap(),
        step.rest().leftOutMessage().orElse(null));
  }

  private static List<FindingView> views(List<Finding> findings, Run run, FailurePoint point) {
    return findings.stream()
        .map(
            each ->
                new FindingView(
                    Text.wireName(each.kind()),
                    FindingText.of(List.of(each), run, point),
                    FindingText.java(point)))
        .toList();
  }
}
