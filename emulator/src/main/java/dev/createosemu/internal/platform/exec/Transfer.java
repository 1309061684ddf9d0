package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.Slots;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.WorldClock;
import java.util.ArrayList;
import java.util.List;

/** What an upload and a download share: a path in a sandbox, and one of its transfer slots. */
final class Transfer {
  final Sandbox sandbox;
  final FileAccess files;

  /** A byte string. */
  final String path;

  private final WorldClock clock;
  private final Slots slots;
  private final Runnable onCut;
  private final Connections connections;
  private Runnable stopListening = () -> {};

  Transfer(WorldClock clock, Sandbox sandbox, String path, Slots slots, Runnable onCut) {
    this.onCut = onCut;
    this.clock = clock;
    this.sandbox = sandbox;
    this.files = sandbox.machine().fileSystem().asRoot();
    this.path = path;
    this.slots = slots;
    this.connections = sandbox.connections();
  }

  /** Returns each ancestor from the top down, and last the path itself. */
  List<String> components() {
    List<String> components = new ArrayList<>();
    for (String at = path; !at.equals("/"); at = Paths.parent(at)) {
      components.add(0, at);
    }
    return components;
  }

  boolean crossesSymlink() {
    for (String component : components()) {
      Stat stat = files.lstatOrNull(component);
      if (stat != null && stat.isSymlink()) {
        return true;
      }
    }
    return false;
  }

  void begin() {
    slots.take(sandbox.id());
    stopListening = connections.onCut(onCut);
  }

  /** Enters the world to move one chunk, unless the sandbox has stopped meanwhile. */
  void proceed(Runnable chunk) {
    clock.run(
        () -> {
          if (connections.areCut()) {
            throw Refusal.internalError();
          }
          chunk.run();
        });
  }

  void end(Runnable cleanUp) {
    clock.run(
        () -> {
          slots.release(sandbox.id());
          stopListening.run();
          cleanUp.run();
        });
  }
}
