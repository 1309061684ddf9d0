package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.text.Nearest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An exploration between two runs. It is plain data that the test's runner carries from world to
 * world. Points with one fault come before pairs.
 *
 * @param pending the points that are still to run, the next first
 * @param runs how many points have been run
 * @param leftOut how many points the cap has left out
 * @param firstLeftOut the names of the first of those
 * @param unmatched the patterns in {@code only} that no point has matched so far
 */
public record Exploration(
    ExplorationOptions options,
    CleanRun clean,
    List<FailurePoint> pending,
    int runs,
    int leftOut,
    List<String> firstLeftOut,
    List<String> unmatched) {
  private static final int MOST_NAMED = 20;

  /** The verdict on a run, and what remains. */
  public record Step(Verdict verdict, Exploration rest) {}

  /** Plans from a clean run that passed, and refuses if it would explore nothing by mistake. */
  public static Exploration after(Run clean, double seconds, ExplorationOptions options) {
    List<FailurePoint> points = FailurePoints.of(clean);
    if (points.isEmpty()) {
      throw new IllegalArgumentException(
          "the test sent the emulator no request, so there is nothing to explore");
    }
    for (String pattern : options.only()) {
      String first = ExplorationOptions.firstOf(pattern);
      if (points.stream().noneMatch(point -> ExplorationOptions.matches(first, point))) {
        List<String> names = points.stream().map(FailurePoint::name).toList();
        throw new IllegalArgumentException(
            "only has \"%s\", which matches no point%s. The points are:%s"
                .formatted(first, Nearest.hint(first, names), lines(names, names.size())));
      }
    }
    return new Exploration(
            options, CleanRun.of(clean, seconds), List.of(), 0, 0, List.of(), options.only())
        .adding(points);
  }

  public Optional<FailurePoint> next() {
    return pending.stream().findFirst();
  }

  /** Judges a run of the next point. */
  public Step judge(Run run, Outcome outcome) {
    FailurePoint point =
        next().orElseThrow(() -> new IllegalArgumentException("the plan has no run left"));
    List<Finding> findings = Findings.of(run, point, clean, outcome, options);
    if (findings.isEmpty() && outcome.kind() == Outcome.Kind.RUNNING) {
      return new Step(Verdict.RUNNING, this);
    }
    Exploration rest = withoutNext();
    // Every pair that began with a point which has findings would only repeat them.
    if (findings.isEmpty() && point.faults().size() < options.depth()) {
      rest =
          rest.adding(
              FailurePoints.causedBy(point.faults().get(0), run, clean).stream()
                  .map(point::then)
                  .toList());
    }
    return new Step(rest.orUnmatched(verdictOn(findings, run, point)), rest);
  }

  public Exploration withoutNext() {
    return new Exploration(
        options,
        clean,
        pending.stream().skip(1).toList(),
        runs + 1,
        leftOut,
        firstLeftOut,
        unmatched);
  }

  /** Says what the cap left out, once all else has run. */
  public Optional<String> leftOutMessage() {
    return leftOut == 0 || !pending.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The cap of %s runs left out %s points. Raise it, or choose with only and except:%s"
                .formatted(options.maxRuns(), leftOut, lines(firstLeftOut, leftOut)));
  }

  private static Verdict verdictOn(List<Finding> findings, Run run, FailurePoint point) {
    if (findings.isEmpty()) {
      return Verdict.PASSED;
    }
    String text = FindingText.of(findings, run, point);
    boolean accuses = findings.stream().anyMatch(each -> each.kind().accuses());
    return new Verdict(accuses ? Verdict.Kind.FAILED : Verdict.Kind.SKIPPED, text, findings);
  }

  /** Only at the end is it known that a pair which was asked for never came up. */
  private Verdict orUnmatched(Verdict last) {
    return pending.isEmpty() && leftOut == 0 && !unmatched.isEmpty()
        ? new Verdict(
            Verdict.Kind.FAILED,
            (last.message() + "\nThese in only matched no point:" + lines(unmatched, 0)).strip(),
            last.findings())
        : last;
  }

  private Exploration adding(List<FailurePoint> found) {
    List<FailurePoint> chosen = found.stream().filter(options::chooses).toList();
    int room = options.maxRuns() - runs - pending.size();
    List<String> beyond = chosen.stream().skip(room).map(FailurePoint::name).toList();
    return new Exploration(
        options,
        clean,
        Stream.concat(pending.stream(), chosen.stream().limit(room)).toList(),
        runs,
        leftOut + beyond.size(),
        Stream.concat(firstLeftOut.stream(), beyond.stream()).limit(MOST_NAMED).toList(),
        unmatched.stream()
            .filter(it -> found.stream().noneMatch(point -> ExplorationOptions.matches(it, point)))
            .toList());
  }

  private static String lines(List<String> names, int total) {
    int shown = Math.min(names.size(), MOST_NAMED);
    return names.stream().limit(shown).map(name -> "\n  " + name).collect(Collectors.joining())
        + (total > shown ? "\n  and " + (total - shown) + " more" : "");
  }
}
