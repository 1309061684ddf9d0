package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.pcollections.IntTreePMap;
import org.pcollections.PMap;

/** One device's worth of files. Its state is a persistent map, so a copy costs nothing. */
public final class Volume {
  static final int ROOT = 2;

  private final Map<Integer, Integer> openCounts = new HashMap<>(0);
  private final LongSupplier nowMicros;
  private final StorageBudget budget;
  private final long inheritedHeapBytes;
  private PMap<Integer, Inode> inodes;
  private int lastNumber;
  private long capacityBytes;
  private long usedBytes;
  private long heapBytes;
  private List<Runnable> watchers = List.of();
  private Runnable onUsageChange = () -> {};

  public Volume(Image image, long capacityBytes, LongSupplier nowMicros, StorageBudget budget) {
    this.inodes = image.inodes;
    this.lastNumber = image.lastNumber;
    this.usedBytes = image.usedBytes;
    this.heapBytes = image.heapBytes;
    this.inheritedHeapBytes = image.heapBytes;
    this.capacityBytes = capacityBytes;
    this.nowMicros = nowMicros;
    this.budget = budget;
  }

  /** Returns the present files, which later changes leave alone. */
  public Image image() {
    PMap<Integer, Inode> linked = inodes;
    long used = usedBytes;
    for (int number : openCounts.keySet()) {
      if (inode(number).links() == 0) {
        linked = linked.minus(number);
        used -= inode(number).allocatedBytes();
      }
    }
    return new Image(linked, lastNumber, used, heapBytes);
  }

  public long capacityBytes() {
    return capacityBytes;
  }

  public long usedBytes() {
    return usedBytes;
  }

  public long freeBytes() {
    return Math.max(0, capacityBytes - usedBytes);
  }

  public void resize(long bytes) {
    capacityBytes = bytes;
    onUsageChange.run();
  }

  public void onUsageChange(Runnable listener) {
    onUsageChange = listener;
  }

  /** Tells of every change, so that one machine wakes when another writes to what they share. */
  public void watch(Runnable watcher) {
    watchers = Stream.concat(watchers.stream(), Stream.of(watcher)).toList();
  }

  public void unwatch(Runnable watcher) {
    watchers = watchers.stream().filter(each -> !each.equals(watcher)).toList();
  }

  /** Gives the volume's heap back to the budget. It must not be used again. */
  public void discard() {
    budget.add(-chargedFor(heapBytes));
    heapBytes = 0;
  }

  /** Makes several changes, and undoes them all if one fails. */
  void atomically(Runnable changes) {
    PMap<Integer, Inode> inodesBefore = inodes;
    long usedBefore = usedBytes;
    long heapBefore = heapBytes;
    try {
      changes.run();
    } catch (OsException | BudgetExceededException e) {
      budget.add(chargedFor(heapBefore) - chargedFor(heapBytes));
      inodes = inodesBefore;
      usedBytes = usedBefore;
      heapBytes = heapBefore;
      onUsageChange.run();
      throw e;
    }
  }

  long now() {
    return nowMicros.getAsLong();
  }

  Inode inode(int number) {
    Inode inode = inodes.get(number);
    if (inode == null) {
      throw Errno.ENOENT.exception();
    }
    return inode;
  }

  int add(Inode inode) {
    account(inode.allocatedBytes(), inode.heapBytes());
    inodes = inodes.plus(++lastNumber, inode);
    return lastNumber;
  }

  void replace(int number, Inode inode) {
    Inode old = inode(number);
    if (inode.links() == 0 && !openCounts.containsKey(number)) {
      account(-old.allocatedBytes(), -old.heapBytes());
      inodes = inodes.minus(number);
    } else {
      account(inode.allocatedBytes() - old.allocatedBytes(), inode.heapBytes() - old.heapBytes());
      inodes = inodes.plus(number, inode);
    }
    watchers.forEach(Runnable::run);
  }

  void retain(int number) {
    openCounts.merge(number, 1, Integer::sum);
  }

  void release(int number) {
    if (Objects.requireNonNull(openCounts.merge(number, -1, Integer::sum)) == 0) {
      openCounts.remove(number);
      if (inode(number).links() == 0) {
        replace(number, inode(number));
      }
    }
  }

  private void account(long diskChange, long heapChange) {
    if (diskChange > freeBytes()) {
      throw Errno.ENOSPC.exception();
    }
    long charge = chargedFor(heapBytes + heapChange) - chargedFor(heapBytes);
    budget.requireRoom(charge);
    budget.add(charge);
    heapBytes += heapChange;
    if (diskChange != 0) {
      usedBytes += diskChange;
      onUsageChange.run();
    }
  }

  /** What came with the image is shared with it, so only growth beyond that is charged. */
  private long chargedFor(long heap) {
    return Math.max(0, heap - inheritedHeapBytes);
  }

  /** The files of a volume at one instant. Immutable. */
  public static final class Image {
    public static final Image EMPTY =
        new Image(
            IntTreePMap.singleton(ROOT, new Inode(0755, 0, 0, 2, 0, Inode.Directory.EMPTY)),
            ROOT,
            Inode.BLOCK_BYTES,
            0);

    private final PMap<Integer, Inode> inodes;
    private final int lastNumber;
    private final long usedBytes;
    private final long heapBytes;

    private Image(PMap<Integer, Inode> inodes, int lastNumber, long usedBytes, long heapBytes) {
      this.inodes = inodes;
      this.lastNumber = lastNumber;
      this.usedBytes = usedBytes;
      this.heapBytes = heapBytes;
    }

    public long usedBytes() {
      return usedBytes;
    }
  }
}
