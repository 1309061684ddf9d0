package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.time.Topic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The calls into one run of a sandbox's machine. A pause or a destroy cuts them all at once. */
public final class Connections {
  private final Topic topic = new Topic();
  private final List<Runnable> listeners = new ArrayList<>(0);
  private final Set<Integer> awaitedPorts = new HashSet<>(0);
  private boolean cut;

  Connections() {}

  public boolean areCut() {
    return cut;
  }

  /** Returns what changes when anything happens in the machine, and when they are cut. */
  public Topic topic() {
    return topic;
  }

  /** For a call that waits on its client rather than on the topic. Returns what undoes this. */
  public Runnable onCut(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Returns the ports, to be changed by the caller, whose server a client has found starting. */
  public Set<Integer> awaitedPorts() {
    return awaitedPorts;
  }

  void cut() {
    cut = true;
    topic.changed();
    List.copyOf(listeners).forEach(Runnable::run);
  }
}
