package dev.createosemu.internal.simulated.fs;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.resources.ByteCount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The heap that all of a world's files take together. Volumes and their saved versions share pages,
 * so no change can tell what it frees. An estimate therefore only grows, and when it passes the
 * limit a census finds the true figure.
 */
public final class StorageBudget {
  /** What a version's maps take where they differ from those of its image. */
  private static final int VERSION_BYTES = 2048;

  private final ByteCount estimate;
  private final Set<Holder> holders = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<SimulatedLastFiles> lastFiles = new LinkedHashSet<>();
  private long censusAbove;

  public StorageBudget(ByteCount estimate) {
    this.estimate = estimate;
    this.censusAbove = estimate.limit();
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
    censusAbove = -1;
    // Until then the ledger must assume the most.
    estimate.set(Math.min(estimate.limit(), Runtime.getRuntime().maxMemory()));
  }

  void register(Holder holder) {
    holders.add(holder);
  }

  void unregister(Holder holder) {
    holders.remove(holder);
  }

  void keep(SimulatedLastFiles last) {
    lastFiles.add(last);
    estimate.add(VERSION_BYTES);
    if (estimate.held() > censusAbove) {
      takeCensus();
    }
  }

  void release(SimulatedLastFiles last) {
    lastFiles.remove(last);
  }

  /** Notes that at most so much more is held now. */
  void add(long bytes) {
    estimate.add(bytes);
  }

  /** Fails if too much is held, and the caller then undoes its change. */
  void requireRoom() {
    if (estimate.held() > censusAbove) {
      takeCensus();
      if (estimate.isOver()) {
        throw new BudgetExceededException(Budget.STORED_BYTES, estimate.limit());
      }
    }
  }

  /** Makes the estimate exact. */
  public void takeCensus() {
    long limit = estimate.limit();
    var census = new Census();
    holders.forEach(holder -> holder.countIn(census));
    estimate.set(census.bytes);
    List<SimulatedLastFiles> newestFirst = new ArrayList<>(lastFiles);
    Collections.reverse(newestFirst);
    for (SimulatedLastFiles last : newestFirst) {
      // They leave an eighth free, or each write would need a census.
      long most = limit - limit / 8;
      if (census.bytes <= most) {
        census.bytes += VERSION_BYTES;
        last.countIn(census);
      }
      if (census.bytes <= most) {
        estimate.set(census.bytes);
      } else {
        last.giveWay();
      }
    }
    // Close to the limit, a little may be written on trust for the same reason.
    censusAbove = estimate.isOver() ? limit : Math.max(limit, estimate.held() + limit / 64);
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
