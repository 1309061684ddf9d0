package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.control.explore.Finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Judges a run that had a point's faults. An exception is a fair answer to them. */
public final class Findings {
  private Findings() {}

  /** Returns none if the run passed, or if it is still going and may yet end. */
  public static List<Finding> of(
      Run run, FailurePoint point, CleanRun clean, Outcome outcome, ExplorationOptions options) {
    Optional<String> hang = new Hangs(run).judge(outcome, clean, options.hangSeconds());
    if (outcome.kind() == Outcome.Kind.RUNNING && hang.isEmpty()) {
      return List.of();
    }
    if (!point.faults().stream().allMatch(run::wasStruckBy)) {
      String failure = run.world().secrets().maskText(String.join("\n", outcome.messages()));
      return List.of(
          new Finding(
              Kind.NOT_REACHED,
              "the fault never struck, so this run proves nothing"
                  + (failure.isEmpty() ? "" : ". The test failed without it: " + failure)
                  + hang.map(sentence -> "; " + sentence).orElse("")));
    }
    List<String> gaps = run.world().unemulated();
    if (gaps.size() > clean.unemulated()) {
      return List.of(
          new Finding(
              Kind.CANNOT_TELL,
              "after the fault, the code took a path that no recording or stub answers: "
                  + gaps.get(gaps.size() - 1)));
    }
    if (hang.isPresent()) {
      return List.of(new Finding(Kind.HANG, hang.get()));
    }

    List<Finding> findings = new ArrayList<>();
    new Leftovers(run).beyond(clean).forEach(it -> findings.add(new Finding(Kind.LEAK, it)));
    Duplicates.beyond(clean, run, options.repeatedCommands())
        .forEach(it -> findings.add(new Finding(Kind.DUPLICATE, it)));
    // A leak or a duplicate explains a count that is off.
    WrongResults.judge(outcome, run, clean)
        .filter(it -> it.kind().accuses() || findings.isEmpty())
        .ifPresent(findings::add);
    if (run.lacksRequests()) {
      findings.add(new Finding(Kind.CANNOT_TELL, "work may have been repeated: " + Run.DROPPED));
    }
    return findings;
  }
}
