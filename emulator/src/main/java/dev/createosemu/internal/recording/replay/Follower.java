package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.replay.Cursor.Choice;
import dev.createosemu.internal.recording.replay.Cursor.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows whichever tracks agree with one machine. One of them leads and gives the answers. The
 * others catch up only when the leader has none.
 */
final class Follower {
  private static final Cursor.Taker NOWHERE = (receiver, output) -> {};

  private final List<Step> steps;
  private final List<Cursor> candidates = new ArrayList<>();
  private final Set<Track> taken;
  private final Consumer<Cursor> onNewLeader;
  private @Nullable Cursor leader;

  /**
   * Starts after the steps that the machine inherits.
   *
   * @param taken the tracks that other machines have followed, which come last
   */
  Follower(
      List<Step> inherited, List<Cursor> cursors, Set<Track> taken, Consumer<Cursor> onNewLeader) {
    this.steps = new ArrayList<>(inherited);
    this.taken = taken;
    this.onNewLeader = onNewLeader;
    candidates.addAll(cursors);
  }

  List<Step> steps() {
    return steps;
  }

  @Nullable Cursor leader() {
    return leader;
  }

  /** Returns the best that any track can do for a step, and lets that track lead if it is ready. */
  @Nullable Choice choose(Function<Cursor, @Nullable Choice> choosing) {
    Choice own = leader == null ? null : choosing.apply(leader);
    if (own != null && (own.verdict() == Verdict.READY || own.verdict() == Verdict.ASK)) {
      return own;
    }
    Choice best = own;
    Cursor bestCursor = leader;
    for (Cursor other : byPreference()) {
      Choice choice = !other.equals(leader) && catchUp(other) ? choosing.apply(other) : null;
      if (choice != null && (best == null || choice.verdict().compareTo(best.verdict()) < 0)) {
        best = choice;
        bestCursor = other;
        if (choice.verdict() == Verdict.READY) {
          break;
        }
      }
    }
    if (best != null && bestCursor != null && best.verdict() != Verdict.WAIT) {
      lead(bestCursor);
    }
    return best;
  }

  /** Adds a step that the leader has played. */
  void add(Step step) {
    steps.add(step);
    Objects.requireNonNull(leader).followed = steps.size();
  }

  /** Returns the cursors that agree with all the steps so far, the leader first. */
  List<Cursor> agreeing() {
    return Stream.concat(Stream.ofNullable(leader), byPreference().stream().filter(this::catchUp))
        .distinct()
        .toList();
  }

  private List<Cursor> byPreference() {
    return candidates.stream()
        .sorted(Comparator.comparing(it -> taken.contains(it.track)))
        .toList();
  }

  private void lead(Cursor cursor) {
    if (!cursor.equals(leader)) {
      if (leader != null) {
        taken.remove(leader.track);
      }
      taken.add(cursor.track);
      leader = cursor;
      onNewLeader.accept(cursor);
    }
  }

  /** Returns whether it agrees with all the steps, and drops it if not. */
  private boolean catchUp(Cursor cursor) {
    for (; cursor.followed < steps.size(); cursor.followed++) {
      Step step = steps.get(cursor.followed);
      Choice choice = cursor.choose(step, any -> true);
      if (choice != null
          && (choice.verdict() == Verdict.READY || choice.verdict() == Verdict.SOON)) {
        cursor.play(choice.place(), step, NOWHERE);
      } else if (step.call().kind().role() != Kind.Role.READ
          || (step.receiver() != null && !step.receiver().isDone())) {
        candidates.remove(cursor);
        return false;
      }
    }
    return true;
  }
}
