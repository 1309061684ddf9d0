package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Call.Variable;
import dev.createosemu.internal.recording.call.Origins;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far one machine has come on one track. It knows the rules of order, and gives no answers. */
final class Cursor {
  final Track track;

  /** How many of the machine's steps it has followed. */
  int followed;

  private final BitSet played = new BitSet();

  /** Exchanges and reads that are no longer waited for, since the caller did not make them soon. */
  private final BitSet excused = new BitSet();

  private final Map<String, String> values = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<Receiver, Position> positions = new LinkedHashMap<>();
  private final Map<Integer, Position> byOpener = new HashMap<>();

  /** All that is required before it has been played. */
  private int frontier;

  /**
   * The last place played at which the machine changed, so that a read before it is out of date.
   */
  private int changedAt = -1;

  /** The last place played, but for reads. */
  private int reachedAt = -1;

  /** Whether an event may be played. The first is the best. */
  enum Verdict {
    READY,
    /** The guest asked something before it, which must be asked again first. */
    ASK,
    /** A call that overlapped it, or a read, came before it. That may yet come, or be left out. */
    SOON,
    /** It needs a call that has not come. */
    WAIT
  }

  /** An event, and the place of what stands in its way unless it is ready. */
  record Choice(int place, Verdict verdict, int obstacle) {}

  /** How far an exchange has come. */
  static final class Position {
    final Receiver receiver;
    final int opener;
    private int next;

    Position(Receiver receiver, int opener) {
      this.receiver = receiver;
      this.opener = opener;
    }
  }

  /** Takes the outputs that are played. */
  interface Taker {
    void accept(Receiver receiver, Event output);
  }

  Cursor(Track track, Receiver machine) {
    this.track = track;
    open(machine, Event.NONE);
  }

  /** Returns the event that a step is, or null if the track has none that is still to come. */
  @Nullable Choice choose(Step step, Predicate<String> hasSeen) {
    if (step.call().kind().role() == Kind.Role.READ) {
      return chooseRead(step, hasSeen);
    }
    List<Integer> places =
        step.call().kind().role() == Kind.Role.INPUT
            ? nextInput(step.receiver()).stream().boxed().toList()
            : track.placesFor(step.call());
    int first = Collections.binarySearch(places, frontier);
    for (int place : places.subList(first < 0 ? -first - 1 : first, places.size())) {
      if (!played.get(place) && fits(step.call(), place)) {
        return check(place, step.shared(), hasSeen);
      }
    }
    return null;
  }

  /** Equal reads answer in order, and the last that is not out of date repeats. */
  private @Nullable Choice chooseRead(Step step, Predicate<String> hasSeen) {
    Choice last = null;
    Choice early = null;
    boolean isProbe = step.call().kind() == Kind.PROBE;
    for (int place : track.placesFor(step.call())) {
      boolean isRead = track.isOptional(place);
      boolean isValid = isRead ? track.endOf(place) > changedAt : !played.get(place);
      if (isValid && (isProbe || fits(step.call(), place))) {
        boolean isFresh = !played.get(place) && (!isRead || track.endOf(place) > reachedAt);
        Choice choice = check(place, step.shared(), hasSeen);
        if (choice.verdict == Verdict.WAIT) {
          early = early == null ? choice : early;
          if (choice.obstacle != place) {
            break;
          }
        } else if (isFresh) {
          return choice;
        } else {
          last = choice;
        }
      }
    }
    return last == null ? early : last;
  }

  /** Says whether an output may be played. */
  Choice check(int place, Predicate<String> hasSeen) {
    String shared = event(place).shared();
    return check(
        place,
        event(place).kind().role() != Kind.Role.OUTPUT || hasSeen.test(shared) ? shared : "?",
        hasSeen);
  }

  private Choice check(int place, String shared, Predicate<String> hasSeen) {
    Kind.Role role = event(place).kind().role();
    int soon = role == Kind.Role.OUTPUT ? awaitedRead(place) : -1;
    int overlapping = -1;
    for (int i = played.nextClearBit(frontier); i < place; i = played.nextClearBit(i + 1)) {
      Event earlier = event(i);
      if (track.isOptional(i) || track.commute(i, place)) {
        continue;
      }
      if (track.overlap(i, place)) {
        if (earlier.kind().changesMachine()) {
          overlapping = i;
          soon = excused.get(i) || role == Kind.Role.READ ? soon : i;
        }
      } else if (earlier.kind().role() == Kind.Role.QUESTION) {
        return overlapping < 0
            ? new Choice(place, Verdict.ASK, i)
            : new Choice(place, Verdict.WAIT, overlapping);
      } else if (earlier.kind().changesMachine() || !hasSeen.test(earlier.shared())) {
        return new Choice(place, Verdict.WAIT, i);
      } else if (overlapping >= 0
          && track.exchangeOf(i) != Event.NONE
          && !track.overlap(overlapping, i)) {
        return new Choice(place, Verdict.WAIT, overlapping);
      }
    }
    if (!event(place).shared().equals(shared)) {
      return new Choice(place, Verdict.WAIT, place);
    }
    return new Choice(place, soon < 0 ? Verdict.READY : Verdict.SOON, soon);
  }

  /** Returns a read that came shortly before an output, and that the caller may yet make. */
  private int awaitedRead(int output) {
    if (track.isOptional(output) || track.isOneShot(track.exchangeOf(output))) {
      return -1;
    }
    for (int i = output - 1; i > reachedAt; i--) {
      if (event(i).kind().role() == Kind.Role.READ) {
        return played.get(i) || excused.get(i) ? -1 : i;
      }
    }
    return -1;
  }

  /** Stops waiting for all before a place that need not come first. */
  void excuseBefore(int place) {
    excused.set(0, place);
  }

  /** Plays a call, after the outputs that it needs. */
  void play(int place, Step step, Taker outputs) {
    playOutputsBefore(place, outputs);
    Event event = event(place);
    if (step.call().kind() != event.kind()) {
      return;
    }
    for (int i = 0; i < event.variables().size(); i++) {
      Variable variable = step.call().variables().get(i);
      // Only an origin can differ from what was named before, and its longer form serves for URLs.
      values.merge(
          event.variables().get(i),
          variable.value(),
          (old, now) -> old.length() > now.length() ? old : now);
      if (variable.isUnique()) {
        names.put(variable.value(), event.variables().get(i));
      }
    }
    if (event.kind().opensExchange()) {
      open(Objects.requireNonNull(step.receiver()), place);
    }
    mark(place);
  }

  /** Plays the next output of an exchange, after those that it needs. */
  void playNext(Position position, Taker outputs) {
    int place = next(position);
    playOutputsBefore(place, outputs);
    position.next++;
    mark(place);
    outputs.accept(position.receiver, event(place));
  }

  void playOutputsBefore(int place, Taker outputs) {
    for (int i = played.nextClearBit(frontier); i < place; i = played.nextClearBit(i + 1)) {
      if (event(i).kind().role() == Kind.Role.OUTPUT
          && !track.isOptional(i)
          && !track.overlap(i, place)) {
        mark(i);
        outputs.accept(
            Objects.requireNonNull(byOpener.get(track.exchangeOf(i))).receiver, event(i));
      }
    }
  }

  /** Returns the exchanges whose receivers want more. */
  List<Position> openExchanges() {
    positions.values().removeIf(position -> position.receiver.isDone());
    return List.copyOf(positions.values());
  }

  /** Returns the place of an exchange's next event, or -1. */
  int next(Position position) {
    List<Integer> members = track.membersOf(position.opener);
    // A read may be made again, so its reply is not done with once it is played.
    boolean repeats = position.opener != Event.NONE && track.isOptional(position.opener);
    while (!repeats && position.next < members.size() && played.get(members.get(position.next))) {
      position.next++;
    }
    return position.next < members.size() ? members.get(position.next) : -1;
  }

  OptionalInt nextInput(@Nullable Receiver receiver) {
    Position position = positions.get(receiver);
    if (position == null || next(position) < 0) {
      return OptionalInt.empty();
    }
    List<Integer> members = track.membersOf(position.opener);
    return members.subList(position.next, members.size()).stream()
        .mapToInt(place -> place)
        .filter(place -> event(place).kind().role() == Kind.Role.INPUT)
        .findFirst();
  }

  /** Returns the outputs of an exchange: those that were played, or all. */
  List<Event> outputsOf(Receiver receiver, boolean onlyPlayed) {
    Position position = positions.get(receiver);
    if (position == null) {
      return List.of();
    }
    next(position);
    List<Integer> members = track.membersOf(position.opener);
    return members.subList(0, onlyPlayed ? position.next : members.size()).stream()
        .map(this::event)
        .filter(event -> event.kind().role() == Kind.Role.OUTPUT)
        .toList();
  }

  /** Returns the places of the calls that it needs and that have not come, in order. */
  IntStream unasked() {
    return IntStream.range(frontier, track.events.size())
        .filter(
            i ->
                !played.get(i)
                    && !track.isOptional(i)
                    && event(i).kind().role() != Kind.Role.OUTPUT);
  }

  /** Returns a call that has not come, though an answer that it may have shaped was given. */
  OptionalInt owed() {
    return unasked().filter(i -> i < reachedAt && event(i).kind() != Kind.UPLOAD).findFirst();
  }

  /** Returns how long the real machine was quiet where this one now is. */
  long quietSeconds() {
    return IntStream.rangeClosed(Math.max(0, Math.min(frontier - 1, reachedAt)), reachedAt)
        .mapToLong(place -> event(place).quietSeconds())
        .max()
        .orElse(0);
  }

  boolean hasPlayed(int place) {
    return played.get(place);
  }

  @Nullable String valueOf(String name) {
    return values.get(name);
  }

  /** Whether a call's variables can be those of an event, given what has been named here. */
  boolean agreesOn(Call call, Event event) {
    for (int i = 0; i < event.variables().size(); i++) {
      String name = event.variables().get(i);
      Variable variable = call.variables().get(i);
      String named = values.getOrDefault(name, variable.value());
      if (!(named.equals(variable.value()) || Origins.areAlike(variable, named))
          || (variable.isUnique() && !names.getOrDefault(variable.value(), name).equals(name))) {
        return false;
      }
    }
    return true;
  }

  Event event(int place) {
    return track.events.get(place);
  }

  private boolean fits(Call call, int place) {
    Event event = event(place);
    return event.key().equals(call.key())
        && event.variables().size() <= call.variables().size()
        && agreesOn(call, event);
  }

  private void open(Receiver receiver, int opener) {
    var position = new Position(receiver, opener);
    positions.put(receiver, position);
    byOpener.put(opener, position);
  }

  private void mark(int place) {
    played.set(place);
    Kind kind = event(place).kind();
    if (!track.isOptional(place)) {
      reachedAt = Math.max(reachedAt, place);
      if (kind.changesMachine() || kind == Kind.EXIT) {
        changedAt = Math.max(changedAt, place);
      }
    }
    while (frontier < track.events.size() && (played.get(frontier) || track.isOptional(frontier))) {
      frontier++;
    }
  }
}
