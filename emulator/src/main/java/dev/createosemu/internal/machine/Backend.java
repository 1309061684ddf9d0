package dev.createosemu.internal.machine;

import dev.createosemu.Settings;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.WorldClock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Makes one world's machines. */
public interface Backend {
  /**
   * What a back end gets from its world.
   *
   * @param replayContexts gives nothing for a machine that is not a sandbox's
   */
  record Context(
      WorldClock clock,
      Settings settings,
      CommandStubs stubs,
      MemoryLedger memory,
      Secrets secrets,
      String kernelRelease,
      Function<Machine, Optional<ReplayContext>> replayContexts) {}

  DiskImage stock(StockImage image);

  /** Returns a machine with these files and nothing in memory, which is paused. */
  Machine boot(MachineSpec spec, DiskImage root, Hypervisor host);

  /** Returns an empty folder that several machines can mount. The name is what {@code df} shows. */
  SharedFolder newFolder(SharedFolder.Kind kind, String name);

  /** Returns what brings saved things into this world. */
  default Restorer restorer() {
    throw new CannotSaveException();
  }

  /** Counts saved files against this world's budget, until what it returns is run. */
  default Runnable count(List<SavedFiles> files) {
    return () -> {};
  }

  /** Whether a stub could stand in for a program of this name, which is text. */
  boolean canStub(String program);

  /** Whether time inside is real, so that the clock must not jump to end a wait for a process. */
  boolean runsInRealTime();

  /** Whether it could boot a machine now. It does not block, and any thread may ask. */
  default boolean isReady() {
    return true;
  }

  /** Blocks until nothing of its machines is left outside the JVM. The world has ended by then. */
  default void close() {}
}
