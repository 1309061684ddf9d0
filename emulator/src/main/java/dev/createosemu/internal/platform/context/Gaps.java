package dev.createosemu.internal.platform.context;

import dev.createosemu.internal.machine.CommandStubs;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a world could not emulate, and which of those things no exit code has reported yet. */
public final class Gaps {
  private static final int MOST_UNREPORTED = 100;

  private final CommandStubs stubs;
  private final Set<String> unreported = new LinkedHashSet<>();

  public Gaps(CommandStubs stubs) {
    this.stubs = stubs;
  }

  /** Adds to the list of what is not emulated. A back end lists what its commands meet itself. */
  public void list(String gap) {
    stubs.noteGap(gap);
  }

  public synchronized void awaitReport(String gap) {
    if (unreported.size() < MOST_UNREPORTED) {
      unreported.add(gap);
    }
  }

  public synchronized void noteReported(Collection<String> gaps) {
    unreported.removeAll(gaps);
  }

  /** May be called from outside the world, even after its end. */
  public synchronized List<String> takeUnreported() {
    List<String> taken = List.copyOf(unreported);
    unreported.clear();
    return taken;
  }

  public synchronized List<String> unreported() {
    return List.copyOf(unreported);
  }

  public synchronized void restore(List<String> saved) {
    unreported.addAll(saved);
  }
}
