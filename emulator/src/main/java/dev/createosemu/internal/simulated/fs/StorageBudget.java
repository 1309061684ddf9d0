package dev.createosemu.internal.simulated.fs;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.Footprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The heap that all of a world's files take together. Volumes and their saved versions share pages,
 * so no change can tell what it frees. An estimate therefore only grows, and when it passes the
 * limit a census finds the true figure.
 */
public final class StorageBudget {

  private final ByteCount estimate;
  private final SharedStorage shared;

  /** Another world's census reads these two. */
  private final Set<Holder> holders = ConcurrentHashMap.newKeySet();

  private final Set<SimulatedLastFiles> lastFiles =
      Collections.synchronizedSet(new LinkedHashSet<>());

  /** Last files for which a census found no room. Only their own world may drop them. */
  private final Set<SimulatedLastFiles> crowdedOut = ConcurrentHashMap.newKeySet();

  private volatile boolean sharesSaves;
  private boolean isUncounted;

  /** How far the estimate may pass the limit before the next census. */
  private long trustedBytes;

  /** Makes one that shares nothing. */
  public StorageBudget(ByteCount estimate) {
    this(estimate, new SharedStorage());
  }

  StorageBudget(ByteCount estimate, SharedStorage shared) {
    this.estimate = estimate;
    this.shared = shared;
  }

  /** Something that keeps files on the heap. */
  abstract static class Holder {
    abstract void countIn(Census census);
  }

  /** Counts a version until what this returns is run. */
  public Runnable hold(List<Volume.Image> images) {
    var holder =
        new Holder() {
          @Override
          void countIn(Census census) {
            images.forEach(census::count);
          }
        };
    holders.add(holder);
    return () -> holders.remove(holder);
  }

  /** Notes files that came whole, from a save, so that the next write finds the true figure. */
  public void noteUncounted() {
    isUncounted = true;
    sharesSaves = true;
    // Until then the ledger must assume the most.
    shared.guess(() -> estimate.set(Math.min(estimate.limit(), Runtime.getRuntime().maxMemory())));
  }

  void register(Holder holder) {
    holders.add(holder);
  }

  void unregister(Holder holder) {
    holders.remove(holder);
  }

  void keep(SimulatedLastFiles last) {
    lastFiles.add(last);
    estimate.add(Footprint.VOLUME_VERSION.bytes());
    if (needsCensus()) {
      takeCensus();
    }
  }

  void release(SimulatedLastFiles last) {
    lastFiles.remove(last);
    crowdedOut.remove(last);
  }

  /** Notes that at most so much more is held now. */
  void add(long bytes) {
    estimate.add(bytes);
  }

  /** Fails if too much is held, and the caller then undoes its change. */
  void requireRoom() {
    if (needsCensus() && takeCensus() < 0) {
      throw BudgetExceededException.of(Budget.STORED_BYTES, estimate);
    }
  }

  /** Makes the estimate exact, and returns the room that is left. */
  public long takeCensus() {
    long room = shared.takeCensus(this);
    dropCrowdedOut();
    isUncounted = false;
    // Close to the limit, a little may be written on trust, or each write would need a census.
    trustedBytes = room < 0 ? 0 : Math.max(0, estimate.limit() / 64 - room);
    return room;
  }

  public boolean hasCrowdedOut() {
    return !crowdedOut.isEmpty();
  }

  public void dropCrowdedOut() {
    List.copyOf(crowdedOut).forEach(SimulatedLastFiles::giveWay);
  }

  /** Stops counting against other worlds. */
  public void close() {
    shared.remove(this, estimate.held());
  }

  boolean competesWith(StorageBudget other) {
    return estimate.competesWith(other.estimate);
  }

  long room() {
    return estimate.room();
  }

  boolean sharesSaves() {
    return sharesSaves;
  }

  /** What the world writes meanwhile stays in its estimate. */
  void countLive(Census census) {
    long estimated = estimate.held();
    long before = census.bytes;
    holders.forEach(holder -> holder.countIn(census));
    estimate.add(census.bytes - before - estimated);
  }

  void countLastFiles(Census census) {
    List<SimulatedLastFiles> newestFirst = new ArrayList<>(lastFiles);
    Collections.reverse(newestFirst);
    // They leave an eighth free, or each write would need a census.
    long spare = estimate.limit() / 8;
    boolean hasRoom = estimate.fits(spare);
    for (SimulatedLastFiles last : newestFirst) {
      long before = census.bytes;
      if (hasRoom) {
        census.bytes += Footprint.VOLUME_VERSION.bytes();
        last.countIn(census);
        hasRoom = estimate.fits(census.bytes - before + spare);
      }
      if (hasRoom) {
        estimate.add(census.bytes - before);
      } else {
        crowdedOut.add(last);
      }
    }
  }

  private boolean needsCensus() {
    return isUncounted || estimate.room() < -trustedBytes;
  }

  /** Adds up files, each inode and page once however many versions have it. */
  static final class Census {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private long bytes;

    void count(Volume.Image image) {
      if (seen.add(image.inodes())) {
        image.forEachChanged(
            inode -> {
              if (seen.add(inode)) {
                bytes += inode.ownBytes() + inode.content().unseenBytes(seen);
              }
            });
      }
    }
  }
}
