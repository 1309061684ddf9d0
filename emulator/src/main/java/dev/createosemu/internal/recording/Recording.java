package dev.createosemu.internal.recording;

import java.util.ArrayList;
import java.util.List;

/**
 * What crossed the interface of some real machines.
 *
 * @param salt goes into each digest
 * @param varying the setting of that name, as it was
 */
public record Recording(String salt, List<String> varying, List<History> histories) {
  /** Ends the message of a miss. */
  public static final String HOW_TO_RECORD_AGAIN =
      " To record again, run the test with -Dcreateos.record=true (JUnit) or CREATEOS_RECORD=1"
          + " (pytest and Node), or the emulator with --runtime docker --record FILE.";

  /**
   * All that happened to one machine.
   *
   * @param parent the place of the history that it is a fork of, or that built its template; or
   *     {@link Event#NONE}
   * @param inherited how many of that history's events came before it
   * @param guestImage empty for the default one
   */
  public record History(int parent, int inherited, String guestImage, List<Event> events) {}

  /** Returns one that has another's histories after its own. The salt must be the same. */
  public Recording followedBy(Recording next) {
    List<History> all = new ArrayList<>(histories);
    for (History each : next.histories) {
      int parent = each.parent == Event.NONE ? Event.NONE : each.parent + histories.size();
      all.add(new History(parent, each.inherited, each.guestImage, each.events));
    }
    return new Recording(salt, varying, all);
  }
}
