package dev.createosemu.internal.resources;

import dev.createosemu.Budget;
import dev.createosemu.Settings;
import dev.createosemu.internal.time.Scheduler;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeSet;

/**
 * What a world keeps of its past, within one bound. Most is for records and logs. The changes
 * behind past figures and the summaries of dropped sandboxes have shares of their own, so that a
 * flood of output costs no metrics.
 */
public final class History {

  private final Scheduler scheduler;

  /** This world's part of the bound, for what cannot be dropped to make room for another. */
  private final long limit;

  private final Pool records;
  private final Pool figures;
  private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);
  private long itemCount;

  /** The summaries' share is split among so many worlds, since summaries are never dropped. */
  public History(Scheduler scheduler, MemoryLedger ledger, Settings settings, int worlds) {
    this.scheduler = scheduler;
    this.limit = settings.budget(Budget.HISTORY_BYTES) / worlds;
    this.records = new Pool(ledger.open(SharedBound.PAST_RECORDS, settings));
    this.figures = new Pool(ledger.open(SharedBound.PAST_FIGURES, settings));
    ledger.shrinkWith(records.count::mustShrink, records::trim);
    ledger.shrinkWith(figures.count::mustShrink, figures::trim);
  }

  /** What is counted when it is dropped. */
  public enum Loss {
    SANDBOXES,
    CREATED_SANDBOXES,
    LAST_FILES,
    COMMANDS,
    PROCESS_OUTPUT_BYTES,
    DESKTOP_INPUTS,
    STATUS_CHANGES,
    USAGE_POINTS
  }

  /** Returns the share of the bound that is left to the summaries of dropped sandboxes. */
  public long summaryBytes() {
    return limit / 4;
  }

  /**
   * Counts something of the present. It is dropped in a task of its own, never under its owner's
   * hands.
   */
  public Item keep(long bytes, Runnable drop) {
    return keep(scheduler.nowMicros(), bytes, drop);
  }

  public Item keep(long micros, long bytes, Runnable drop) {
    return keep(new Age(micros, itemCount++), bytes, drop);
  }

  /** Counts something that was saved, in its old place. */
  public Item keep(Age age, long bytes, Runnable drop) {
    return new Item(records, age, drop).enter(bytes);
  }

  /** An item's place in the order of dropping. */
  public record Age(long micros, long number) {}

  /** The counts, without the items: their owners keep them again. */
  public record Saved(Map<Loss, Long> losses, long itemCount) {}

  public Saved save() {
    return new Saved(new EnumMap<>(losses), itemCount);
  }

  public void restore(Saved saved) {
    losses.putAll(saved.losses);
    itemCount = saved.itemCount;
  }

  public long heldBytes() {
    return records.count.held() + figures.count.held();
  }

  /** Has the sandboxes that were dropped so far count as added by a test. */
  public void forgetCreations() {
    losses.remove(Loss.CREATED_SANDBOXES);
  }

  /** Drops what is over the bound now, for a task that adds much. */
  public void trim() {
    records.trim();
  }

  public void count(Loss loss, long amount) {
    losses.merge(loss, amount, Long::sum);
  }

  public long countOf(Loss loss) {
    return losses.getOrDefault(loss, 0L);
  }

  Item keepFigures(long bytes, Runnable drop) {
    return keepFigures(new Age(scheduler.nowMicros(), itemCount++), bytes, drop);
  }

  Item keepFigures(Age age, long bytes, Runnable drop) {
    return new Item(figures, age, drop).enter(bytes);
  }

  /** Something that is kept. */
  public final class Item {
    private final Pool pool;
    private final Age age;
    private final Runnable drop;
    private long bytes;

    private Item(Pool pool, Age age, Runnable drop) {
      this.pool = pool;
      this.age = age;
      this.drop = drop;
    }

    public Age age() {
      return age;
    }

    /** Does nothing once it has been dropped or released. */
    public void resize(long newBytes) {
      if (bytes > 0) {
        count(newBytes);
      }
    }

    /** Says that its owner has let it go. */
    public void release() {
      pool.oldestFirst.remove(this);
      pool.count.add(-bytes);
      bytes = 0;
    }

    private Item enter(long firstBytes) {
      pool.oldestFirst.add(this);
      count(firstBytes);
      return this;
    }

    private void count(long newBytes) {
      long before = bytes;
      bytes = Footprint.HISTORY_ITEM.bytes() + newBytes;
      pool.count.add(bytes - before);
      if (pool.count.mustShrink() && !pool.willTrim) {
        pool.willTrim = true;
        scheduler.soon(pool::trim);
      }
    }
  }

  private static final class Pool {
    final TreeSet<Item> oldestFirst =
        new TreeSet<>(
            Comparator.<Item>comparingLong(item -> item.age.micros)
                .thenComparingLong(item -> item.age.number));
    final ByteCount count;
    boolean willTrim;

    Pool(ByteCount count) {
      this.count = count;
    }

    void trim() {
      while (count.mustShrink()) {
        Item oldest = oldestFirst.first();
        oldest.release();
        oldest.drop.run();
      }
      willTrim = false;
    }
  }
}
