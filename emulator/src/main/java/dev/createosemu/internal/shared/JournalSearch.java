package dev.createosemu.internal.shared;

import dev.createosemu.Emulator;
import dev.createosemu.Journal;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.control.journal.ObservedJournal;
import dev.createosemu.internal.control.journal.ObservedRequest;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The requests of one instant, as an assertion sees them.
 *
 * @param masked whether they came over HTTP, and so even their real form has masks
 */
public record JournalSearch(ObservedJournal journal, boolean masked) {
  public static JournalSearch of(Emulator emulator) {
    if (emulator instanceof EmbeddedEmulator embedded) {
      return new JournalSearch(embedded.observedJournal(), false);
    }
    Journal shown = emulator.journal();
    return new JournalSearch(
        new ObservedJournal(
            shown.requests().stream().map(it -> new ObservedRequest(it, it)).toList(),
            shown.dropped()),
        true);
  }

  public Journal shown() {
    return journal.shown();
  }

  /** Returns, as they are shown, the requests that meet all the conditions. */
  public List<RecordedRequest> matching(List<RequestCondition> conditions) {
    return judged(Verdict.YES, conditions);
  }

  /** Returns those that may meet them in a part that is masked or cut short. */
  public List<RecordedRequest> undecided(List<RequestCondition> conditions) {
    return judged(Verdict.UNKNOWN, conditions);
  }

  private List<RecordedRequest> judged(Verdict verdict, List<RequestCondition> conditions) {
    return journal.requests().stream()
        .filter(
            request ->
                conditions.stream()
                        .map(each -> test(each, request))
                        .reduce(Verdict.YES, Verdict::and)
                    == verdict)
        .map(ObservedRequest::shown)
        .toList();
  }

  public String nearestMiss(String route, List<RequestCondition> conditions) {
    return journal.requests().stream()
        .filter(it -> !unmetBy(it, conditions).isEmpty())
        .min(
            Comparator.<ObservedRequest>comparingInt(it -> unmetBy(it, conditions).size())
                .thenComparingInt(
                    it -> Nearest.distance(route, it.real().method() + " " + it.real().path())))
        .map(
            it ->
                "\nNearest miss, which lacks "
                    + RequestCondition.describe(unmetBy(it, conditions))
                    + ":\n  "
                    + Lines.withBodies(it.shown()))
        .orElse("\nThere were no other requests.");
  }

  /** Says why the requests that match are not known for certain. */
  public String doubts(List<RequestCondition> conditions) {
    List<String> reasons = new ArrayList<>();
    if (journal.dropped() > 0) {
      reasons.add(
          "the journal has dropped " + journal.dropped() + " (see the settings under journal)");
    }
    List<RecordedRequest> uncertain = undecided(conditions);
    if (!uncertain.isEmpty()) {
      reasons.add(
          uncertain.size()
              + " may match in a part that is "
              + (masked ? "masked or " : "")
              + "cut short:"
              + Lines.of(uncertain)
              + (masked
                  ? "\n"
                      + "An emulator that is reached over HTTP never shows secrets. Check a key"
                      + " with fromAccount, and a sandbox's envs with hasEnv."
                  : ""));
    }
    return String.join(", and ", reasons);
  }

  private List<RequestCondition> unmetBy(
      ObservedRequest request, List<RequestCondition> conditions) {
    return conditions.stream().filter(each -> test(each, request) != Verdict.YES).toList();
  }

  private Verdict test(RequestCondition condition, ObservedRequest request) {
    return condition
        .test()
        .of(request.real(), text -> masked && text.contains(ObservedRequest.MASK));
  }
}
