package dev.createosemu.internal.platform;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.List;

/**
 * Remembers how ended sandboxes were last saved. Under load they are most of a world, and few of
 * them change between two writes of its state.
 */
public final class EndedSandboxes {
  /** In the order of creation, as the sandboxes are. */
  private List<Remembered> lastTime = List.of();

  private record Remembered(Sandbox sandbox, long revision, SavedSandboxParts saved) {}

  /** Saves all listed sandboxes, and gives the same object for one that has not changed. */
  List<SavedSandboxParts> saveAll(Platform platform, SaveMode mode) {
    List<Sandbox> sandboxes = platform.sandboxes().inOrderOfCreation();
    List<Remembered> thisTime = new ArrayList<>(sandboxes.size());
    List<SavedSandboxParts> all = new ArrayList<>(sandboxes.size());
    int next = 0;
    for (Sandbox sandbox : sandboxes) {
      while (next < lastTime.size() && !lastTime.get(next).sandbox.isListedIn(platform.context())) {
        next++;
      }
      Remembered known =
          next < lastTime.size() && lastTime.get(next).sandbox.equals(sandbox)
              ? lastTime.get(next++)
              : null;
      if (known != null && known.revision == sandbox.revision()) {
        thisTime.add(known);
        all.add(known.saved);
      } else {
        SavedSandboxParts saved = SavedSandboxParts.of(sandbox, platform, mode);
        if (saved.isAtRest()) {
          thisTime.add(new Remembered(sandbox, sandbox.revision(), saved));
        }
        all.add(saved);
      }
    }
    lastTime = thisTime;

    return all;
  }
}
