package dev.createosemu.internal.platform;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Remembers how ended sandboxes were last saved. Under load they are most of a world, and few of
 * them change between two writes of its state.
 */
public final class EndedSandboxes {
  private IdentityHashMap<Sandbox, Remembered> lastTime = new IdentityHashMap<>();

  private record Remembered(Sandbox.Revision revision, SavedSandboxParts saved) {}

  /** Saves all listed sandboxes, and gives the same object for one that has not changed. */
  List<SavedSandboxParts> saveAll(Platform platform, SaveMode mode) {
    List<Sandbox> sandboxes = platform.sandboxes().inOrderOfCreation();
    var thisTime = new IdentityHashMap<Sandbox, Remembered>(sandboxes.size());
    List<SavedSandboxParts> all = new ArrayList<>(sandboxes.size());
    for (Sandbox sandbox : sandboxes) {
      Sandbox.Revision revision = sandbox.revision();
      Remembered known = lastTime.get(sandbox);
      if (known != null && known.revision.equals(revision)) {
        thisTime.put(sandbox, known);
        all.add(known.saved);
      } else {
        SavedSandboxParts saved = SavedSandboxParts.of(sandbox, platform, mode);
        if (saved.isAtRest()) {
          thisTime.put(sandbox, new Remembered(revision, saved));
        }
        all.add(saved);
      }
    }
    lastTime = thisTime;
    return all;
  }
}
