package dev.createosemu.internal.simulated.fs;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.StoredOnce;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.IntTreePMap;
import org.pcollections.PMap;

/** One device's worth of files. Its state is a persistent map, so a copy costs nothing. */
public final class Volume extends StorageBudget.Holder {
  static final int ROOT = 2;

  private final LongSupplier nowMicros;
  private final StorageBudget budget;
  private final Image stock;

  /** The present version, until the next change. A state that is stored knows it by identity. */
  private @Nullable Image unchanged;

  private PMap<Integer, Integer> openCounts = IntTreePMap.empty();
  private List<SavedTree> savedTrees = List.of();
  private @Nullable CheckpointedContent checkpointedContent;
  private Set<String> checkpointed = Set.of();
  private boolean isBucket;
  private PMap<Integer, Inode> inodes;

  /**
   * The numbers of the inodes that are not those of the stock image, which costs a world nothing.
   */
  private PMap<Integer, Boolean> changed;

  private int lastNumber;
  private long capacityBytes;
  private long usedBytes;

  private List<Runnable> watchers = List.of();
  private Runnable onUsageChange = () -> {};

  public Volume(Image image, long capacityBytes, LongSupplier nowMicros, StorageBudget budget) {
    this.inodes = image.inodes;
    this.lastNumber = image.lastNumber;
    this.usedBytes = image.usedBytes;
    this.changed = image.changed;
    this.stock = image.stockOrSelf();
    this.unchanged = image;
    this.capacityBytes = capacityBytes;
    this.nowMicros = nowMicros;
    this.budget = budget;
    budget.register(this);
  }

  /** Returns the present files, which later changes leave alone. */
  public Image image() {
    if (unchanged == null) {
      unchanged = linkedFiles();
    }
    return unchanged;
  }

  /** A volume in a save. */
  public record Saved(Image image, List<SavedTree> savedTrees, SortedSet<String> checkpointed) {
    /** Returns every version that it keeps. */
    public Stream<Image> images() {
      return Stream.concat(Stream.of(image), savedTrees.stream().map(SavedTree::image));
    }
  }

  public Saved save() {
    return new Saved(image(), List.copyOf(savedTrees), new TreeSet<>(checkpointed));
  }

  public void restoreCheckpoints(Saved saved) {
    saved.savedTrees.forEach(this::keep);
    checkpointed = Set.copyOf(saved.checkpointed);
  }

  private Image linkedFiles() {
    PMap<Integer, Inode> linked = inodes;
    long used = usedBytes;
    for (int number : openCounts.isEmpty() ? Set.<Integer>of() : openCounts.keySet()) {
      if (inode(number).links() == 0) {
        linked = linked.minus(number);
        used -= inode(number).allocatedBytes();
      }
    }
    return new Image(stock, linked, changed, lastNumber, used);
  }

  public long capacityBytes() {
    return capacityBytes;
  }

  public long usedBytes() {
    return usedBytes;
  }

  public long freeBytes() {
    long held = savedTrees.isEmpty() ? 0 : checkpointedContent().bytesBeyond(inodes.values());
    return Math.max(0, capacityBytes - usedBytes - held);
  }

  /** As {@link #freeBytes}, but quick while there is plenty. */
  long freeBytesUpTo(long wanted) {
    return fits(usedBytes + wanted, inodes) ? wanted : freeBytes();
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
    budget.unregister(this);
  }

  /** Makes it a bucket, which keeps no modes, owners, chosen times, hard links or FIFOs. */
  public void makeBucket() {
    isBucket = true;
  }

  boolean isBucket() {
    return isBucket;
  }

  /** Notes that a directory has had a checkpoint, which on the service makes it a mount point. */
  public void noteCheckpointed(String directory) {
    checkpointed =
        Stream.concat(checkpointed.stream(), Stream.of(directory)).collect(Collectors.toSet());
  }

  Set<String> checkpointed() {
    return checkpointed;
  }

  /** Counts a saved directory for as long as this volume lasts. */
  public void keep(SavedTree tree) {
    if (savedTrees.isEmpty()) {
      savedTrees = new ArrayList<>();
    }
    savedTrees.add(tree);
    checkpointedContent = null;
  }

  public void keepAllOf(Volume source) {
    source.savedTrees.forEach(this::keep);
    checkpointed = source.checkpointed;
  }

  public void stopKeeping(SavedTree tree) {
    if (savedTrees.contains(tree)) {
      savedTrees.remove(tree);
      checkpointedContent = null;
    }
  }

  /** Makes several changes, and undoes them all if one fails. */
  void atomically(Runnable changes) {
    PMap<Integer, Inode> inodesBefore = inodes;
    long usedBefore = usedBytes;
    PMap<Integer, Boolean> changedBefore = changed;
    try {
      changes.run();
    } catch (OsException | BudgetExceededException e) {

      inodes = inodesBefore;
      usedBytes = usedBefore;
      changed = changedBefore;
      unchanged = null;
      // One that was taken midway left out what is back now.
      budget.takeCensus();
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
    store(lastNumber + 1, null, inode);
    return ++lastNumber;
  }

  void replace(int number, Inode inode) {
    unchanged = null;
    Inode old = inode(number);
    if (inode.links() == 0 && !openCounts.containsKey(number)) {
      use(-old.allocatedBytes());
      changed = changed.minus(number);
      inodes = inodes.minus(number);
    } else {
      store(number, old, inode);
    }
    watchers.forEach(Runnable::run);
  }

  void retain(int number) {
    openCounts = openCounts.plus(number, openCounts.getOrDefault(number, 0) + 1);
  }

  void release(int number) {
    int left = Objects.requireNonNull(openCounts.get(number)) - 1;
    openCounts = left == 0 ? openCounts.minus(number) : openCounts.plus(number, left);
    if (left == 0 && inode(number).links() == 0) {
      replace(number, inode(number));
    }
  }

  private void store(int number, @Nullable Inode old, Inode inode) {
    long diskChange = inode.allocatedBytes() - (old == null ? 0 : old.allocatedBytes());
    PMap<Integer, Inode> inodesAfter = inodes.plus(number, inode);
    if (diskChange > 0 && !fits(usedBytes + diskChange, inodesAfter)) {
      throw Errno.ENOSPC.exception();
    }
    unchanged = null;
    PMap<Integer, Inode> inodesBefore = inodes;
    PMap<Integer, Boolean> changedBefore = changed;
    inodes = inodesAfter;
    changed = changed.containsKey(number) ? changed : changed.plus(number, true);
    Content before = old == null ? Content.EMPTY : old.content();
    long newPageBytes = inode.content().mostBytesBeyond(before);
    budget.add(inode.ownBytes() + newPageBytes);
    // Removing and cutting must work however full the heap is.
    if (old == null || (newPageBytes > 0 && inode.content().heapBytes() >= before.heapBytes())) {
      try {
        budget.requireRoom();
      } catch (BudgetExceededException e) {
        inodes = inodesBefore;
        changed = changedBefore;
        throw e;
      }
    }
    use(diskChange);
  }

  /** Each step costs more than the one before, and is needed only nearer to a full disk. */
  private boolean fits(long bytes, PMap<Integer, Inode> files) {
    long room = capacityBytes - bytes;
    return room >= 0
        && (savedTrees.isEmpty()
            || savedTrees.stream().mapToLong(tree -> tree.image().usedBytes).sum() <= room
            || checkpointedContent().totalBytes() <= room
            || checkpointedContent().bytesBeyond(files.values()) <= room);
  }

  private CheckpointedContent checkpointedContent() {
    if (checkpointedContent == null) {
      checkpointedContent = new CheckpointedContent(savedTrees);
    }
    return checkpointedContent;
  }

  private void use(long diskChange) {
    if (diskChange != 0) {
      usedBytes += diskChange;
      onUsageChange.run();
    }
  }

  @Override
  void countIn(StorageBudget.Census census) {
    census.count(new Image(stock, inodes, changed, lastNumber, usedBytes));
    savedTrees.forEach(tree -> census.count(tree.image()));
  }

  /** The files of a volume at one instant. Immutable. */
  @StoredOnce
  public static final class Image {
    public static final Image EMPTY =
        new Image(
            null,
            IntTreePMap.singleton(ROOT, new Inode(0755, 0, 0, 2, 0, Inode.Directory.EMPTY)),
            IntTreePMap.empty(),
            ROOT,
            Inode.BLOCK_BYTES);

    /** The stock image that it is derived from, or null if it is one. */
    private final @Nullable Image stock;

    private final PMap<Integer, Inode> inodes;
    private final int lastNumber;
    private final long usedBytes;
    private final PMap<Integer, Boolean> changed;

    private Image(
        @Nullable Image stock,
        PMap<Integer, Inode> inodes,
        PMap<Integer, Boolean> changed,
        int lastNumber,
        long usedBytes) {
      this.stock = stock;
      this.inodes = inodes;
      this.lastNumber = lastNumber;
      this.usedBytes = usedBytes;
      this.changed = changed;
    }

    /** Returns the same files as ones that all worlds share, and none is charged for. */
    public Image asStock() {
      return new Image(null, inodes, IntTreePMap.empty(), lastNumber, usedBytes);
    }

    @JsonValue
    StoredImage stored() {
      return stock == null
          ? StoredImage.whole(inodes, lastNumber, usedBytes)
          : StoredImage.over(stock, stock.inodes, inodes, changed.keySet(), lastNumber, usedBytes);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Image of(StoredImage stored) {
      Image stock = stored.stock();
      return stock == null
          ? new Image(
              null,
              stored.layOver(IntTreePMap.empty()),
              IntTreePMap.empty(),
              stored.lastNumber(),
              stored.usedBytes())
          : new Image(
              stock,
              stored.layOver(stock.inodes),
              stored.numbers(),
              stored.lastNumber(),
              stored.usedBytes());
    }

    private Image stockOrSelf() {
      return stock == null ? this : stock;
    }

    Object inodes() {
      return inodes;
    }

    void forEachChanged(Consumer<Inode> action) {
      for (int number : changed.keySet()) {
        Inode inode = inodes.get(number);
        if (inode != null) {
          action.accept(inode);
        }
      }
    }

    public long usedBytes() {
      return usedBytes;
    }
  }
}
