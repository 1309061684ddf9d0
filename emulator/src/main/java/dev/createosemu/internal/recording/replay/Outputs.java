package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.replay.Cursor.Choice;
import dev.createosemu.internal.recording.replay.Cursor.Position;
import dev.createosemu.internal.recording.replay.Cursor.Verdict;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives one machine's outputs to their receivers, each when its turn and its time have come. */
final class Outputs {
  private final Player player;
  private final ReplayBackend backend;
  private final Guest guest;
  private final Follower follower;
  private final Filler filler;
  private final Alarm nextOutput;
  private final Set<Receiver> receivers = new LinkedHashSet<>();
  private long lastWriteMicros;
  private long given;
  private boolean isBlocked;

  Outputs(Player player, ReplayBackend backend, Guest guest, Follower follower, Filler filler) {
    this.player = player;
    this.backend = backend;
    this.guest = guest;
    this.follower = follower;
    this.filler = filler;
    this.nextOutput = new Alarm(backend.scheduler());
  }

  /** Hears of a call that was played, from which waits are counted. */
  void noteCall(Kind kind, @Nullable Receiver receiver) {
    if (receiver != null && kind.opensExchange()) {
      receiver.anchorMicros = backend.scheduler().nowMicros();
      receivers.removeIf(Receiver::isDone);
      receivers.add(receiver);
    }
    if (kind.changesMachine()) {
      lastWriteMicros = backend.scheduler().nowMicros();
    }
  }

  /** Returns how many it has given in their own time. */
  long given() {
    return given;
  }

  /** Whether one waits for a call. */
  boolean isBlocked() {
    return isBlocked;
  }

  boolean isOnClock() {
    return nextOutput.isSet();
  }

  void stop() {
    nextOutput.cancel();
    isBlocked = false;
  }

  /** Ends every open exchange with a miss, and returns whether somebody will notice. */
  boolean failAll(String message) {
    stop();
    boolean isNoticed = false;
    for (Receiver receiver : List.copyOf(receivers)) {
      isNoticed |= !receiver.isDone() && receiver.fail(message);
    }
    return isNoticed;
  }

  /** Gives one output that is due, or sets the alarm for the first that will be. */
  boolean giveNext(boolean isPatient) {
    stop();
    Cursor cursor = follower.leader();
    if (cursor == null) {
      return false;
    }
    if (player.hasOtherEgress()
        && isRecordedNext(backend.calls().plain(Kind.EGRESS, guest.egress()), cursor)) {
      player.catchUpOnEgress();
      return true;
    }
    long soonest = Micros.NEVER;
    for (Position position : cursor.openExchanges()) {
      int place = cursor.next(position);
      if (place < 0 || cursor.event(place).kind().role() == Kind.Role.INPUT) {
        continue;
      }
      Choice choice = cursor.check(place, player.sharing::hasSeen);
      boolean isQuestion = cursor.event(place).kind().role() == Kind.Role.QUESTION;
      long due =
          Math.max(position.receiver.anchorMicros, lastWriteMicros)
              + waitBefore(cursor.event(place), position.receiver);
      if (choice.verdict() == Verdict.SOON && !isPatient) {
        cursor.excuseBefore(place);
        return true;
      } else if (choice.verdict() == Verdict.SOON || choice.verdict() == Verdict.WAIT) {
        isBlocked |= position.opener != Event.NONE || choice.verdict() == Verdict.SOON;
      } else if (due > backend.scheduler().nowMicros()) {
        soonest = Math.min(soonest, due);
      } else if (choice.verdict() == Verdict.ASK || isQuestion) {
        if (player.tryToAsk(choice.verdict() == Verdict.ASK ? choice.obstacle() : place)) {
          return true;
        }
      } else if (player.hasOtherEgress() && cursor.event(place).kind() != Kind.TRAFFIC) {
        player.catchUpOnEgress();
        return true;
      } else {
        position.receiver.anchorMicros = due;
        cursor.playNext(position, this::give);
        given++;
        player.silence.noteProgress();
        return true;
      }
    }
    if (soonest != Micros.NEVER) {
      nextOutput.setAt(soonest, player::pumpSoon);
      guest.changed();
    }
    return false;
  }

  private static long waitBefore(Event output, Receiver receiver) {
    return receiver.keepsWaits() ? output.waitMillis() * 1000 : 0;
  }

  void give(Receiver receiver, Event output) {
    if (player.hasDeparted() || receiver.isDone()) {
      return;
    }
    try {
      if (output.kind() == Kind.CANNOT_REPLAY) {
        throw player.depart("the recording cannot be replayed from there", output);
      }
      String text = output.kind().hasData() ? filler.fill(output.text(), output) : output.text();
      Map<String, String> results = filler.resultsOf(output);
      backend.calls().variables().noteOutput(text);
      if (receiver.equals(guest)) {
        guest.accept(output.kind(), text, results);
      } else if (!receiver.offer(output.kind(), text, results)) {
        throw player.depart(
            "the history that has its next step differs in output that was already given", output);
      }
    } catch (MissException e) {
      player.depart(String.valueOf(e.getMessage()));
    }
  }

  /** Has a new leader account for what the open exchanges were given, and give what they lack. */
  void catchUp(Cursor cursor) {
    receivers.removeIf(Receiver::isDone);
    for (Receiver receiver : List.copyOf(receivers)) {
      receiver.rewind();
      cursor.outputsOf(receiver, true).forEach(output -> give(receiver, output));
    }
  }

  @Nullable Choice readyOutput(Cursor cursor) {
    for (Position position : cursor.openExchanges()) {
      int place = cursor.next(position);
      if (position.opener != Event.NONE
          && place >= 0
          && cursor.event(place).kind().role() == Kind.Role.OUTPUT) {
        Choice choice = cursor.check(place, player.sharing::hasSeen);
        if (choice.verdict() == Verdict.READY && !cursor.equals(follower.leader())) {
          return choice;
        }
      }
    }
    return null;
  }

  /** A background job may wait for good, but the caller of a command or a request cannot. */
  void failStuckCommand() {
    Cursor cursor = Objects.requireNonNull(follower.leader());
    for (Position position : cursor.openExchanges()) {
      if (cursor.track.isOneShot(position.opener) && cursor.next(position) >= 0) {
        Choice choice = cursor.check(cursor.next(position), player.sharing::hasSeen);
        if (choice.verdict() == Verdict.WAIT) {
          String waiting = backend.misses().line(cursor.event(position.opener));
          player.depart(
              "this run has not come to that, and " + waiting + " ended only after it",
              cursor.event(choice.obstacle()));
        }
      }
    }
  }

  private boolean isRecordedNext(Call write, Cursor cursor) {
    Choice choice = cursor.choose(new Step(write, null, ""), player.sharing::hasSeen);
    return choice != null && choice.verdict() == Verdict.READY;
  }
}
