package dev.createosemu.internal.resources;

import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox's bandwidth meter. It keeps one entry for each instant at which traffic or its rate
 * changed, so the totals at any past time can be derived. Egress stops exactly at the quota.
 */
public final class Meter {
  private final Scheduler scheduler;
  private List<Entry> ledger = new ArrayList<>(1);
  private @Nullable History history;
  private @Nullable Series series;
  private Runnable onChange = () -> {};
  private long changes;

  public Meter(Scheduler scheduler, long quota) {
    this.scheduler = scheduler;
    ledger.add(new Entry(scheduler.nowMicros(), Traffic.NONE, Traffic.NONE, quota));
  }

  /** Lets its entries, and those of a cgroup that feeds it, be thinned when history is full. */
  public void countIn(History worlds) {
    history = worlds;
    series = new Ledger(worlds);
  }

  /** Says that nothing will read it again. */
  public void release() {
    if (series != null) {
      series.release();
    }
  }

  /** Sets what to call when traffic is offered, or the rate or the quota changes. */
  public void onChange(Runnable listener) {
    onChange = listener;
  }

  /** Returns how often its ledger has been written to or thinned. */
  public long changes() {
    return changes;
  }

  public long quota() {
    return latest().quota;
  }

  public Traffic totals() {
    return latest().totalsAt(scheduler.nowMicros());
  }

  public long remaining() {
    return quota() - totals().egress();
  }

  public boolean isCapped() {
    return remaining() <= 0;
  }

  /** Offers outbound bytes, and returns how many of them the quota let through. */
  public long send(long bytes) {
    long passed = Math.min(bytes, remaining());
    add(new Traffic(passed, 0));
    return passed;
  }

  public void receive(long bytes) {
    add(new Traffic(0, bytes));
  }

  /** Makes up traffic at a later time than any so far, for a sandbox of the past. */
  public void recordAt(long micros, Traffic traffic) {
    ledger.add(new Entry(micros, totals().plus(traffic), Traffic.NONE, quota()));
  }

  public void recharge(long bytes) {
    append(totals(), latest().perSecond, Traffic.sum(quota(), bytes));
  }

  /** Returns the traffic of all instants before the given one. */
  public Traffic totalsBefore(long micros) {
    int low = 0;
    int high = ledger.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ledger.get(middle).time < micros) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low == 0) {
      return Traffic.NONE;
    }
    Traffic totals = ledger.get(low - 1).totalsAt(Math.min(micros, scheduler.nowMicros()));
    // In a thinned ledger, a rate may have ended before the next entry.
    return low == ledger.size() ? totals : totals.atMost(ledger.get(low).totals);
  }

  /** Returns when, at the present rate, less than the given number of bytes will remain. */
  public long whenRemainingFallsBelow(long bytes) {
    long toGo = remaining() - bytes + 1;
    if (toGo <= 0) {
      return scheduler.nowMicros();
    }
    double micros = Math.ceil((double) toGo * Micros.SECOND / latest().perSecond.egress());
    return micros >= (double) Micros.NEVER ? Micros.NEVER : scheduler.nowMicros() + (long) micros;
  }

  /** A meter in a save. */
  public record Saved(List<Entry> ledger, History.@Nullable Age series) {}

  public Saved save() {
    return new Saved(List.copyOf(ledger), series == null ? null : series.save());
  }

  public void restore(Saved saved) {
    ledger = new ArrayList<>(saved.ledger);
    if (series != null) {
      series.restore(saved.series);
    }
  }

  @Nullable History history() {
    return history;
  }

  void flowAt(Traffic perSecond) {
    if (!perSecond.equals(latest().perSecond)) {
      append(totals(), perSecond, quota());
    }
  }

  private void add(Traffic traffic) {
    if (traffic.total() > 0) {
      append(totals().plus(traffic), latest().perSecond, quota());
    }
  }

  private void append(Traffic totals, Traffic perSecond, long quota) {
    if (latest().time == scheduler.nowMicros()) {
      ledger.remove(ledger.size() - 1);
    }
    ledger.add(new Entry(scheduler.nowMicros(), totals, perSecond, quota));
    if (series != null) {
      series.changed();
    }
    changes++;
    onChange.run();
  }

  private Entry latest() {
    return ledger.get(ledger.size() - 1);
  }

  private final class Ledger extends Series {
    Ledger(History history) {
      super(history);
    }

    @Override
    int size() {
      return ledger.size();
    }

    @Override
    void halve() {
      List<Entry> kept = new ArrayList<>();
      for (int i = 0; i < ledger.size() - 1; i += 2) {
        kept.add(ledger.get(i));
      }
      kept.add(latest());
      ledger = kept;
      changes++;
    }
  }

  /** The totals at one instant, and the rate from then on. */
  public record Entry(long time, Traffic totals, Traffic perSecond, long quota) {
    Traffic totalsAt(long micros) {
      long elapsed = micros - time;
      Traffic offered =
          totals.plus(
              new Traffic(
                  flowed(perSecond.egress(), elapsed), flowed(perSecond.ingress(), elapsed)));
      return new Traffic(Math.min(offered.egress(), quota), offered.ingress());
    }

    private static long flowed(long perSecond, long micros) {
      return (long) ((double) perSecond * micros / Micros.SECOND);
    }
  }
}
