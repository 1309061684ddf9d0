package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.control.explore.Run.Request;
import dev.createosemu.internal.control.journal.HandledRequest;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides when to stop waiting for a test. The more its last requests show, the sooner that is. */
final class Hangs {
  /** Nothing more will happen to what has ended, so a few polls of it are evidence. */
  private static final int POLLS_OF_THE_ENDED = 10;

  /** More than an SDK sends in the 120 s for which it waits. */
  private static final int POLLS_WITHOUT_END = 300;

  private static final int POLLS_OF_A_WAIT = 3;

  private static final int SECONDS_FOR_THE_ENDED = 5;
  private static final int SECONDS_FOR_ENDLESS_POLLS = 20;
  private static final int SECONDS_WITHOUT_POLLS = 30;
  private static final int SECONDS_FOR_A_WAIT = 150;

  /** A slow machine slows the clean run too. */
  private static final int CLEAN_RUNS_ALLOWED = 3;

  private final String route;
  private final int polls;
  private final @Nullable String endedAs;

  Hangs(Run run) {
    List<Request> requests = run.requests();
    Request last = requests.isEmpty() ? null : requests.get(requests.size() - 1);
    List<HandledRequest> repeats = last == null ? List.of() : repeatsOf(last.handled(), requests);
    route = last == null ? "" : last.route();
    polls = repeats.size();
    // The newest may have no reply yet.
    endedAs = polls < POLLS_OF_THE_ENDED ? null : endShownBy(repeats.get(POLLS_OF_THE_ENDED - 1));
  }

  /**
   * Returns a sentence if the test hangs.
   *
   * @param limitSeconds replaces the usual limits, unless it is 0
   */
  Optional<String> judge(Outcome outcome, CleanRun clean, double limitSeconds) {
    double limit =
        limitSeconds > 0 ? limitSeconds : usualSeconds() + CLEAN_RUNS_ALLOWED * clean.seconds();
    boolean hangs =
        switch (outcome.kind()) {
          case RETURNED, THREW, ASSERTION_FAILED -> false;
          case TIMED_OUT -> true;
          case RUNNING -> outcome.seconds() >= limit;
          case UNKNOWN -> endedAs != null || polls >= POLLS_WITHOUT_END;
        };
    if (!hangs) {
      return Optional.empty();
    }
    return Optional.of(
        "the test did not end"
            + (outcome.seconds() >= 1 ? " in " + (long) outcome.seconds() + " s" : "")
            + (polls >= POLLS_OF_A_WAIT ? "; it sent " + route + " " + polls + " times" : "")
            + (endedAs == null ? "" : ", for what is " + endedAs + " and will stay so"));
  }

  private int usualSeconds() {
    if (endedAs != null) {
      return SECONDS_FOR_THE_ENDED;
    }
    if (polls >= POLLS_WITHOUT_END) {
      return SECONDS_FOR_ENDLESS_POLLS;
    }
    return polls >= POLLS_OF_A_WAIT ? SECONDS_FOR_A_WAIT : SECONDS_WITHOUT_POLLS;
  }

  /** Returns those like it since any other request changed something, newest first. */
  private static List<HandledRequest> repeatsOf(HandledRequest last, List<Request> requests) {
    List<HandledRequest> repeats = new ArrayList<>();
    for (int i = requests.size() - 1; i >= 0; i--) {
      HandledRequest each = requests.get(i).handled();
      if (each.method().equals(last.method()) && each.path().equals(last.path())) {
        repeats.add(each);
      } else if (!each.isRead() && each.handling().wasAccepted()) {
        break;
      }
    }
    return repeats;
  }

  private static @Nullable String endShownBy(HandledRequest poll) {
    Status status = poll.handling().sandboxStatus();
    if (status != null) {
      return status.isFinal() ? status.toString() : null;
    }
    // A template or a snapshot, but not a list that has one among others.
    boolean isOfOne = poll.path().matches("/v1/(templates|snapshots)/[^/]+");
    return isOfOne && poll.shown().reply().text().contains("\"status\":\"failed\"")
        ? "failed"
        : null;
  }
}
