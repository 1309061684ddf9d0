package dev.createosemu.internal.control;

import dev.createosemu.internal.platform.basics.WorldKey;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a server gives a world beside its settings, and gives again after a reset or a restore.
 *
 * @param onNewGap hears once, in each world, of each thing that is not emulated
 * @param key null for the world at the server's root
 */
public record Hosting(
    Runtimes runtimes, Recordings recordings, Consumer<String> onNewGap, @Nullable WorldKey key) {

  public static Hosting ofRoot(Runtimes runtimes, Consumer<String> onNewGap) {
    return new Hosting(runtimes, runtimes.recordings(), onNewGap, null);
  }

  /** Returns that of a named world on the same server. */
  public Hosting beside(WorldKey ownKey, boolean records) {
    return new Hosting(runtimes, recordings.beside(records), onNewGap, ownKey);
  }
}
