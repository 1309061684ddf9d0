package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Kind;
import java.util.EnumMap;
import java.util.Map;

/** What takes the outputs of one exchange: a job, a request, or the machine for its own. */
abstract class Receiver {
  /** By kind, all that it was given, and how much of that the present track has accounted for. */
  private final Map<Kind, StringBuilder> given = new EnumMap<>(Kind.class);

  private final Map<Kind, Integer> accounted = new EnumMap<>(Kind.class);

  /** The time from which the wait of its next output counts, unless a call has come since. */
  long anchorMicros;

  /** Takes an output whose placeholders are filled. */
  abstract void accept(Kind kind, String text, Map<String, String> results);

  /** Hears that the replay cannot go on, and returns whether somebody will notice. */
  abstract boolean fail(String message);

  /** Whether it wants nothing more. */
  abstract boolean isDone();

  /** Whether a client waits for more of it, or has polled it since {@link #forgetPolls}. */
  boolean isAwaited() {
    return false;
  }

  void forgetPolls() {}

  /** Whether the recorded waits before its outputs pass on the clock. */
  boolean keepsWaits() {
    return true;
  }

  /** Says that another track will now give its outputs from their start. */
  final void rewind() {
    accounted.clear();
  }

  /** Passes on what is new in an output. Returns false if it differs from what was passed on. */
  final boolean offer(Kind kind, String text, Map<String, String> results) {
    boolean isStream = kind == Kind.STDOUT || kind == Kind.STDERR || kind == Kind.DATA;
    String piece = isStream ? text : text + "\0" + results + "\0";
    StringBuilder before = given.computeIfAbsent(kind, unused -> new StringBuilder());
    int at = accounted.getOrDefault(kind, 0);
    int known = Math.min(piece.length(), before.length() - at);
    if (!before.substring(at, at + known).equals(piece.substring(0, known))) {
      return false;
    }
    accounted.put(kind, at + piece.length());
    if (known < piece.length()) {
      before.append(piece, known, piece.length());
      accept(kind, isStream ? piece.substring(known) : text, results);
    }
    if (isDone()) {
      given.clear();
      accounted.clear();
    }
    return true;
  }
}
