package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.Kind;
import java.util.Map;

/** The machine, as its player needs it. */
abstract class Guest extends Receiver {
  abstract String egress();

  abstract boolean isBusy();

  /** Tells the requests that wait for it to look again. */
  abstract void changed();

  /** Asks the world what the recorded guest asked. The answer must be played. */
  abstract void ask(Kind question, Map<String, String> results);
}
