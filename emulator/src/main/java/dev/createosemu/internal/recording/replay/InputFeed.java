package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import java.util.Optional;

/** Matches the bytes that a caller writes with the recorded input, however it cuts them up. */
final class InputFeed {
  private final Player player;
  private final Calls calls;
  private final Receiver receiver;
  private final StringBuilder unmatched = new StringBuilder();

  InputFeed(Player player, Calls calls, Receiver receiver) {
    this.player = player;
    this.calls = calls;
    this.receiver = receiver;
  }

  void add(String data) {
    unmatched.append(data);
  }

  /** Plays all that was added, or throws that it is early. */
  void play() {
    while (!unmatched.isEmpty() && !receiver.isDone()) {
      Optional<Event> next = player.nextInput(receiver).filter(it -> it.kind() == Kind.INPUT);
      int length = unmatched.length();
      int recorded = next.map(it -> Integer.parseInt(it.result("bytes"))).orElse(length);
      Call call = calls.input(unmatched.toString());
      // The lengths of a whole piece differ if a variable in it has another.
      if (recorded != length && !next.orElseThrow().key().equals(call.key())) {
        if (recorded > length) {
          player.waitForMore();
        } else {
          length = recorded;
          call = calls.input(unmatched.substring(0, length));
        }
      }
      player.play(call, receiver);
      unmatched.delete(0, length);
    }
  }
}
