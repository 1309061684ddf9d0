package dev.createosemu.internal.control;

import dev.createosemu.Settings;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.SharedMemory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a server gives a world beside its settings, and gives again after a reset or a restore.
 *
 * @param onNewGap hears once, in each world, of each thing that is not emulated
 * @param key null for the world at the server's root
 */
public record Hosting(
    Runtimes runtimes,
    SharedMemory memory,
    Recordings recordings,
    Consumer<String> onNewGap,
    @Nullable WorldKey key) {

  public static Hosting ofRoot(Settings startUp, Runtimes runtimes, Consumer<String> onNewGap) {
    return new Hosting(runtimes, new SharedMemory(startUp), runtimes.recordings(), onNewGap, null);
  }

  MemoryLedger newLedger() {
    return memory.newLedger(key == null ? "" : key.world());
  }

  /** Returns that of a named world on the same server. */
  public Hosting beside(WorldKey ownKey, boolean records) {
    return new Hosting(runtimes, memory, recordings.beside(records), onNewGap, ownKey);
  }
}
