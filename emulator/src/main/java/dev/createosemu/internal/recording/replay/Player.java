package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Sharing;
import dev.createosemu.internal.recording.replay.Cursor.Choice;
import dev.createosemu.internal.recording.replay.Cursor.Verdict;
import dev.createosemu.internal.time.Pending;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one machine's calls from the tracks that agree with it. */
final class Player {
  /** How often patience may run out on a command that needs another call, before it is a miss. */
  private static final int MOST_ROUNDS_STUCK = 8;

  final Sharing<Player> sharing;
  final Silence silence;

  private final ReplayBackend backend;
  private final Guest guest;
  private final Follower follower;
  private final Turns turns = new Turns();
  private final Filler filler;
  private final Outputs outputs;
  private final int depth;

  /** Where it left the recording, after which it has no history that a real machine had. */
  private @Nullable String departure;

  private String egress;

  private long callsPlayed;
  private int roundsStuck;
  private Patience patience = Patience.SOME;
  private boolean isWatching;
  private boolean isPumpDue;
  private boolean isAsking;

  private boolean hasEnded;

  /** For calls that come before their turn. */
  private enum Patience {
    SOME,
    /** Those that need not wait go on. */
    SPENT,
    /** The others miss. */
    NONE
  }

  /** A history so far, from which another machine starts. */
  record Point(
      List<Step> steps,
      int depth,
      Sharing<Player> sharing,
      String egress,
      @Nullable String departure) {}

  Player(ReplayBackend backend, Guest guest, String guestImage, @Nullable Point origin) {
    this.backend = backend;
    this.guest = guest;
    this.depth = origin == null ? 0 : origin.depth + 1;
    this.sharing = origin == null ? new Sharing<>(this) : origin.sharing.copyFor(this);
    this.egress = origin == null ? "" : origin.egress;
    this.departure = origin == null ? null : origin.departure;

    List<Cursor> cursors =
        backend.tracksAt(depth, guestImage).map(it -> new Cursor(it, guest)).toList();
    this.follower =
        new Follower(
            origin == null ? List.of() : origin.steps,
            cursors,
            backend.taken(),
            this::noteNewLeader);
    this.filler =
        new Filler(
            backend, () -> Stream.concat(Stream.of(leader()), partnersCursors()), this::missAt);
    this.outputs = new Outputs(this, backend, guest, follower, filler);
    this.silence = new Silence(this, backend, follower, outputs);
    if (departure == null) {
      departure = backend.explainOtherImage(depth, guestImage);
    }
    if (departure != null) {
      sharing.noteUnknown();
    }
  }

  Point now() {
    catchUpOnEgress();
    String early =
        turns.isEmpty() ? null : "A sandbox was copied while a call was out of its recorded order.";
    // A read belongs to the machine that made it.
    List<Step> steps =
        follower.steps().stream().filter(it -> it.call().kind().role() != Kind.Role.READ).toList();
    return new Point(
        steps, depth, sharing.copyFor(this), egress, departure == null ? early : departure);
  }

  /** Makes calls whose caller waits for the result. A miss among them is reported. */
  <T> Pending<T> ask(Supplier<T> calls) {
    Pending<T> result =
        turns.ask(
            () -> {
              try {
                return calls.get();
              } catch (MissException miss) {
                backend.report(miss);
                throw miss;
              }
            });
    if (!result.isDone()) {
      backend.context().clock().holdAdvancesFor(result);
      watch();
    }
    return result;
  }

  /** Makes calls that have no result. If they miss, whoever waits for the machine hears of it. */
  void tell(Object lane, boolean wasConfirmed, Runnable calls) {
    turns.tell(lane, wasConfirmed, () -> unlessMissed(calls));
    watch();
  }

  /** Plays a call of the platform's that cannot wait for its turn, and has no result. */
  void tellNow(Call call) {
    quietly(() -> play(call, null));
  }

  /** Plays a call that cannot wait for its turn. */
  Answer playNow(Call call) {
    Patience before = patience;
    patience = Patience.NONE;
    try {
      return play(call, null);
    } finally {
      patience = before;
    }
  }

  /** Returns the event that answers a call, or throws a miss, or that it is early. */
  Answer play(Call call, @Nullable Receiver receiver) {
    return play(call, receiver, sharing);
  }

  /** The same, for a call that makes this machine share with another. */
  Answer play(Call call, @Nullable Receiver receiver, Sharing<Player> partner) {
    if (call.kind() != Kind.BOOT && call.kind() != Kind.FORK && call.kind() != Kind.EGRESS) {
      noteEgress();
    }
    var step =
        new Step(call, receiver, Sharing.concerns(call.kind()) ? sharing.othersWith(partner) : "");
    Choice choice = chooseFor(step);
    if (choice == null) {
      throw miss(call, backend.misses().of(step, follower));
    }
    Cursor cursor = leader();
    Event event = cursor.event(choice.place());
    boolean isNew = event.kind() == call.kind() && !cursor.hasPlayed(choice.place());
    cursor.play(choice.place(), step, outputs::give);
    requireFollowing();
    follower.add(step);
    sharing.join(partner);
    sharing.note(call, guest.isBusy());
    outputs.noteCall(call.kind(), receiver);
    if (call.kind().changesMachine()) {

      sharing.partners().forEach(Player::noteProgress);
    }
    if (isNew) {
      noteProgress();
    }
    pumpSoon();
    return answerOf(call, event);
  }

  /** An event that a call has matched, with its results filled. */
  record Answer(Event event, Map<String, String> results) {
    String get(String name) {
      return results.getOrDefault(name, "");
    }

    /** Fails as the real call did, if it did. */
    Answer orThrow() {
      if (results.containsKey("error")) {
        throw Errno.valueOf(get("error")).exception();
      }
      return this;
    }
  }

  /** Whether the recording has a read at this point. One that it lacks is no miss. */
  boolean has(Call read) {
    Cursor cursor = follower.leader();
    var step = new Step(read, null, sharing.others());
    Choice choice =
        cursor == null || departure != null ? null : cursor.choose(step, sharing::hasSeen);
    return choice != null && choice.verdict() != Verdict.WAIT;
  }

  /** Returns the next input that the recording has for an exchange. */
  Optional<Event> nextInput(Receiver receiver) {
    Cursor cursor = follower.leader();
    return cursor == null
        ? Optional.empty()
        : cursor.nextInput(receiver).stream().mapToObj(cursor::event).findFirst();
  }

  /** Returns the length that all the data of an exchange will have. */
  long lengthOfData(Receiver receiver) {
    return leader().outputsOf(receiver, false).stream()
        .filter(output -> output.kind() == Kind.DATA)
        .mapToLong(output -> filler.fill(output.text(), output).length())
        .sum();
  }

  boolean isComplete(Receiver receiver) {
    return leader().outputsOf(receiver, false).stream()
        .anyMatch(it -> it.kind() == Kind.END && it.text().isEmpty());
  }

  /** Throws that a call is early, unless it has waited long enough. */
  void waitForMore() {
    if (patience != Patience.NONE && departure == null) {
      throw new Turns.NotYetException();
    }
  }

  /** Returns a miss after which the machine can go on. */
  MissException missAt(String reason, Event at) {
    return new MissException(backend.misses().because(reason, at, follower));
  }

  /** Ends its history, and returns the miss to throw. */
  MissException depart(String reason, Event at) {
    return depart(backend.misses().because(reason, at, follower));
  }

  boolean isOnClock() {
    return outputs.isOnClock();
  }

  void pumpSoon() {
    if (!isPumpDue) {
      isPumpDue = true;
      backend.scheduler().soon(this::pump);
    }
  }

  /** Ends with the machine. */
  void end() {
    if (hasEnded) {
      return;
    }
    hasEnded = true;
    outputs.stop();
    if (guest.isBusy()) {
      sharing.noteKilled();
      sharing.partners().forEach(Player::noteProgress);
    }
    Cursor cursor = follower.leader();
    if (cursor != null && departure == null) {
      cursor
          .owed()
          .ifPresent(
              place ->
                  backend.report(
                      missAt(
                          "this run never made that call, though it was answered one that ran"
                              + " beside it",
                          cursor.event(place))));
    }
    if (cursor != null) {
      backend.noteUnasked(cursor);
    }
    pumpSoon();
  }

  private @Nullable Choice chooseFor(Step step) {
    while (true) {
      requireFollowing();
      Choice choice = follower.choose(cursor -> chooseOn(cursor, step));
      requireFollowing();
      if (choice == null || choice.verdict() == Verdict.READY) {
        return choice;
      }
      if (choice.verdict() == Verdict.ASK && !isAsking) {
        askAgain(choice.obstacle());
      } else if (choice.verdict() == Verdict.SOON && patience != Patience.SOME) {
        leader().excuseBefore(choice.place());
        return choice;
      } else if (patience == Patience.NONE) {
        return null;
      } else {
        throw new Turns.NotYetException();
      }
    }
  }

  /** A variable that a partner has named must be the same here. */
  private @Nullable Choice chooseOn(Cursor cursor, Step step) {
    Choice choice = cursor.choose(step, sharing::hasSeen);
    if (choice == null || step.shared().isEmpty() || step.call().variables().isEmpty()) {
      return choice;
    }
    Event event = cursor.event(choice.place());
    return partnersCursors().allMatch(it -> it.agreesOn(step.call(), event)) ? choice : null;
  }

  private Answer answerOf(Call call, Event event) {
    if (call.kind() != event.kind()) {
      return new Answer(event, event.results());
    }
    try {
      Map<String, String> results = filler.resultsOf(event);
      if (results.containsKey(Event.CANNOT_REPLAY)) {
        throw missAt("it cannot be replayed, because " + event.result(Event.CANNOT_REPLAY), event);
      }
      results.values().forEach(backend.calls().variables()::noteOutput);
      return new Answer(event, results);
    } catch (MissException e) {
      throw miss(call, String.valueOf(e.getMessage()));
    }
  }

  private void askAgain(int question) {
    Cursor cursor = leader();
    Event event = cursor.event(question);
    cursor.playOutputsBefore(question, outputs::give);
    requireFollowing();
    isAsking = true;
    try {
      guest.ask(event.kind(), filler.resultsOf(event));
    } catch (MissException e) {
      throw depart(String.valueOf(e.getMessage()));
    } finally {
      isAsking =
          cursor.equals(follower.leader()) && !cursor.hasPlayed(question) && departure == null;
    }
  }

  /** Hears that a question which had to wait has been played. */
  void noteAsked() {
    isAsking = false;
  }

  /** Asks a question of the guest's again, unless one is under way. */
  boolean tryToAsk(int question) {
    if (isAsking) {
      return false;
    }
    quietly(() -> askAgain(question));
    return true;
  }

  boolean hasDeparted() {
    return departure != null;
  }

  boolean isFollowing() {
    return departure == null && !hasEnded;
  }

  boolean hasOtherEgress() {
    return !guest.egress().equals(egress);
  }

  void catchUpOnEgress() {
    quietly(this::noteEgress);
  }

  private void noteNewLeader(Cursor cursor) {
    isAsking = false;
    outputs.catchUp(cursor);
  }

  private long progress() {
    return callsPlayed + outputs.given();
  }

  private void noteEgress() {
    String now = guest.egress();
    if (!now.equals(egress)) {
      play(backend.calls().plain(Kind.EGRESS, now), null);
      egress = now;
    }
  }

  private void pump() {
    do {
      isPumpDue = true;
      while (turns.retry()) {
        patience = Patience.SOME;
      }
    } while (isFollowing() && outputs.giveNext(patience == Patience.SOME));
    while (turns.retry()) {
      patience = Patience.SOME;
    }
    isPumpDue = false;
    watch();
    silence.watch();
  }

  private Stream<Cursor> partnersCursors() {
    return sharing.partners().stream()
        .flatMap(partner -> Stream.ofNullable(partner.follower.leader()));
  }

  private Cursor leader() {
    return Objects.requireNonNull(follower.leader());
  }

  /** A read changes nothing, so the machine can go on after it. */
  private MissException miss(Call call, String message) {
    return call.kind().role() == Kind.Role.READ ? new MissException(message) : depart(message);
  }

  MissException depart(String message) {
    if (departure == null) {
      departure = message;
      sharing.noteUnknown();
      if (outputs.failAll(message)) {
        backend.report(new MissException(message));
      }
      pumpSoon();
      // What it did from here on is unknown, and so is what it did to those that it shares with.
      sharing.partners().stream()
          .filter(it -> !it.hasEnded)
          .forEach(partner -> partner.depart(message));
    }
    return new MissException(departure);
  }

  private void requireFollowing() {
    if (hasEnded) {
      throw Errno.EIO.exception();
    }
    if (departure != null) {
      throw new MissException(departure);
    }
  }

  private void quietly(Runnable calls) {
    Patience before = patience;
    patience = Patience.NONE;
    try {
      unlessMissed(calls);
    } finally {
      patience = before;
    }
  }

  private void unlessMissed(Runnable calls) {
    try {
      calls.run();
    } catch (MissException | OsException toldByTheNextCall) {
      // Or by the jobs that it has ended.
    }
  }

  private void noteProgress() {
    callsPlayed++;
    roundsStuck = 0;
    silence.noteProgress();
    pumpSoon();
  }

  /** Comes back in real time, if something waits for a call that a caller may never make. */
  private void watch() {
    if (!isWatching
        && (!turns.isEmpty()
            || (outputs.isBlocked() && roundsStuck < MOST_ROUNDS_STUCK && isFollowing()))) {
      isWatching = true;
      long before = progress();
      backend.afterPatience(
          () -> {
            isWatching = false;
            if (progress() == before) {
              losePatience();
            }
            watch();
          });
    }
  }

  private void losePatience() {
    long before = progress();
    for (Patience less : List.of(Patience.SPENT, Patience.NONE)) {
      if (progress() == before) {
        patience = less;
        pump();
        patience = Patience.SOME;
      }
    }
    if (progress() == before && outputs.isBlocked() && isFollowing()) {
      if (follower.choose(outputs::readyOutput) != null) {
        pumpSoon();
      } else if (++roundsStuck == MOST_ROUNDS_STUCK) {
        outputs.failStuckCommand();
      }
    }
  }
}
