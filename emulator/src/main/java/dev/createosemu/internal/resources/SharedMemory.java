package dev.createosemu.internal.resources;

import dev.createosemu.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The counts of all of a server's worlds, which share its heap and its bounds. Thread-safe. */
public final class SharedMemory {
  private final Settings server;
  private final long heapBytes;
  private final List<MemoryLedger> ledgers = new CopyOnWriteArrayList<>();
  private final Map<SharedBound, List<ByteCount>> counts = new EnumMap<>(SharedBound.class);

  public SharedMemory(Settings server) {
    this(server, Runtime.getRuntime().maxMemory());
  }

  SharedMemory(Settings server, long heapBytes) {
    this.server = server;
    this.heapBytes = heapBytes;
    for (SharedBound bound : SharedBound.values()) {
      counts.put(bound, new CopyOnWriteArrayList<>());
    }
  }

  /**
   * Starts a world's ledger, which counts until it is closed.
   *
   * @param place the same for a world and the one that is to replace it, which do not compete
   */
  public MemoryLedger newLedger(Object place) {
    var ledger = new MemoryLedger(this, place);
    ledgers.add(ledger);
    return ledger;
  }

  long heapBytes() {
    return heapBytes;
  }

  List<MemoryLedger> ledgers() {
    return ledgers;
  }

  /** Only the world at the root can have settings above the server's, and they then hold. */
  ByteCount open(SharedBound bound, Settings settings, Object place) {
    long limit = bound.limitIn(settings);
    List<ByteCount> peers = counts.getOrDefault(bound, List.of());
    var count = new ByteCount(limit, Math.max(limit, bound.limitIn(server)), peers, place);
    peers.add(count);
    return count;
  }

  void close(MemoryLedger ledger, List<ByteCount> own) {
    ledgers.remove(ledger);
    counts.values().forEach(peers -> peers.removeAll(own));
  }
}
