package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.replay.Cursor.Position;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Silence is an answer too, and a recording has it only for as long as the real machine kept it. A
 * client that waits for longer gets a miss.
 */
final class Silence {
  /** So much patience is added, since the client may be slower in this run. */
  private static final int SPARE_ROUNDS = 8;

  /** A recording leaves out spells of up to a second, and its waits are rounded. */
  private static final Duration SPARE_CLOCK_TIME = Duration.ofSeconds(1);

  private final Player player;
  private final ReplayBackend backend;
  private final Follower follower;
  private final Outputs outputs;
  private long sinceMicros;
  private long rounds;
  private boolean isWatching;

  Silence(Player player, ReplayBackend backend, Follower follower, Outputs outputs) {
    this.player = player;
    this.backend = backend;
    this.follower = follower;
    this.outputs = outputs;
  }

  void noteProgress() {
    sinceMicros = backend.scheduler().nowMicros();
    rounds = 0;
  }

  /** Comes back in real time, for as long as a client waits. */
  void watch() {
    if (!isWatching && !awaited().isEmpty()) {
      isWatching = true;
      backend.afterPatience(this::review);
    }
  }

  /** Misses if a wait on the emulator's clock is about to time out, and no real one could have. */
  void noteWaitRanOut(Receiver receiver, Duration waited) {
    Duration sinceProgress = Micros.toDuration(backend.scheduler().nowMicros() - sinceMicros);
    if (!outputs.isOnClock()) {
      Duration known = recorded().plus(SPARE_CLOCK_TIME);
      if (waited.compareTo(known) > 0 && sinceProgress.compareTo(known) > 0) {
        miss(awaited().stream().filter(it -> it.receiver.equals(receiver)).toList());
      }
    }
  }

  private void review() {
    isWatching = false;
    List<Position> awaited = awaited();
    awaited.forEach(it -> it.receiver.forgetPolls());
    if (!awaited.isEmpty()
        && !outputs.isOnClock()
        && ++rounds > SPARE_ROUNDS
        && backend.patience().multipliedBy(rounds - SPARE_ROUNDS).compareTo(recorded()) > 0) {
      miss(awaited);
    }
    watch();
  }

  private List<Position> awaited() {
    Cursor leader = follower.leader();
    return leader == null || !player.isFollowing()
        ? List.of()
        : leader.openExchanges().stream().filter(it -> it.receiver.isAwaited()).toList();
  }

  private Duration recorded() {
    return Duration.ofSeconds(
        follower.agreeing().stream().mapToLong(Cursor::quietSeconds).max().orElse(0));
  }

  private void miss(List<Position> awaited) {
    if (follower.choose(outputs::readyOutput) != null) {
      player.pumpSoon();
      return;
    }
    Cursor cursor = Objects.requireNonNull(follower.leader());
    for (Position each : awaited) {
      Event opener = cursor.event(each.opener);
      String reason =
          "this run waits for more of it, and the recording has "
              + (cursor.next(each) < 0 ? "none" : "more only after " + needed(cursor));
      if (opener.kind() == Kind.RUN) {
        player.depart(reason, opener);
      } else if (!each.receiver.isDone()) {
        var miss = player.missAt(reason, opener);
        backend.report(miss);
        each.receiver.fail(String.valueOf(miss.getMessage()));
      }
    }
  }

  private String needed(Cursor cursor) {
    return cursor
        .unasked()
        .mapToObj(place -> backend.misses().line(cursor.event(place)))
        .findFirst()
        .orElse("a call to a sandbox that shares its disk or network");
  }
}
