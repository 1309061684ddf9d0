package dev.createosemu.internal.http.control;

import dev.createosemu.Fault;
import dev.createosemu.internal.config.Document;
import dev.createosemu.internal.config.FaultDocument;
import dev.createosemu.internal.config.Fields;
import dev.createosemu.internal.config.Value;
import dev.createosemu.internal.control.explore.CleanRun;
import dev.createosemu.internal.control.explore.Exploration;
import dev.createosemu.internal.control.explore.ExplorationOptions;
import dev.createosemu.internal.control.explore.FailurePoint;
import dev.createosemu.internal.control.explore.FindingText;
import dev.createosemu.internal.control.explore.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes what an exploration hands to a test's runner and gets back from it. */
final class ExplorationDocument {
  private ExplorationDocument() {}

  static Document write(FailurePoint point) {
    return Document.of("name", point.name())
        .with("faults", point.faults().stream().map(FaultDocument::write).toList());
  }

  static Document write(Exploration plan) {
    return Document.of("options", plan.options())
        .with("clean", plan.clean())
        .with("pending", plan.pending().stream().map(ExplorationDocument::write).toList())
        .with("runs", plan.runs())
        .with("left_out", plan.leftOut())
        .with("first_left_out", plan.firstLeftOut())
        .with("unmatched", plan.unmatched());
  }

  static Exploration plan(Value value) {
    Fields fields = value.fields();
    return new Exploration(
        options(fields.required("options").fields()),
        clean(fields.required("clean")),
        fields.required("pending").list(ExplorationDocument::point),
        fields.required("runs").smallNumber(),
        fields.required("left_out").smallNumber(),
        texts(fields, "first_left_out"),
        texts(fields, "unmatched"));
  }

  static ExplorationOptions options(Fields fields) {
    return new ExplorationOptions(
        fields.optional("depth").map(Value::smallNumber).orElse(1),
        fields
            .optional("max_runs")
            .map(Value::smallNumber)
            .orElse(ExplorationOptions.USUAL_MAX_RUNS),
        texts(fields, "only"),
        texts(fields, "except"),
        fields.optional("repeated_commands").map(Value::flag).orElse(false),
        seconds(fields, "hang_seconds"));
  }

  static Outcome outcome(Fields fields) {
    return new Outcome(
        fields
            .optional("outcome")
            .map(value -> value.choice(Outcome.Kind.values()))
            .orElse(Outcome.Kind.UNKNOWN),
        fields.optional("message").map(Value::text).stream().toList(),
        seconds(fields, "seconds"));
  }

  static CleanRun clean(Value value) {
    Fields fields = value.fields();
    return new CleanRun(
        counts(fields.required("left")),
        texts(fields, "removed"),
        counts(fields.required("requests")),
        counts(fields.required("repeats")),
        fields.required("unemulated").wholeNumber(),
        seconds(fields, "seconds"));
  }

  static Fault fault(Value value) {
    Fault fault = FaultDocument.read(value);
    if (!FindingText.canWord(fault)) {
      throw new IllegalArgumentException(
          value.path() + " is not that of a failure point; send the point as it was listed");
    }
    return fault;
  }

  static double seconds(Fields fields, String name) {
    return fields.optional(name).map(Value::number).orElse(0.0);
  }

  private static FailurePoint point(Value value) {
    Fields fields = value.fields();
    List<Fault> faults = fields.required("faults").list(ExplorationDocument::fault);
    if (faults.isEmpty()) {
      throw new IllegalArgumentException(value.path() + " has no fault; send the plan as it came");
    }
    return new FailurePoint(fields.required("name").text(), faults);
  }

  private static List<String> texts(Fields fields, String name) {
    return fields.optional(name).map(value -> value.list(Value::text)).orElse(List.of());
  }

  private static Map<String, Long> counts(Value value) {
    Map<String, Long> counts = new HashMap<>();
    value.entries().forEach((name, count) -> counts.put(name, count.wholeNumber()));
    return counts;
  }
}
