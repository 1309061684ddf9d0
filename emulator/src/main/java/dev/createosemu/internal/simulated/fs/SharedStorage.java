package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.resources.ByteCount;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The files of all of a server's worlds. Those from one save share its pages, so one census covers
 * them all. It enters no other world, since every version of a volume is immutable.
 */
public final class SharedStorage {
  private final List<StorageBudget> budgets = new CopyOnWriteArrayList<>();

  /** Starts a world's budget, which counts until it is closed. */
  public StorageBudget newBudget(ByteCount estimate) {
    var budget = new StorageBudget(estimate, this);
    budgets.add(budget);
    return budget;
  }

  /** Makes every estimate exact, for a world that has no files of its own on the heap. */
  public void takeCensus() {
    takeCensus(new StorageBudget(new ByteCount(0), this));
  }

  /**
   * A page counts for the first world that has it. Live files come first, then the last files of
   * the world that asks, and then the others'.
   *
   * @return the room that is left to it
   */
  synchronized long takeCensus(StorageBudget asking) {
    var census = new StorageBudget.Census();
    List<StorageBudget> others = budgets.stream().filter(asking::competesWith).toList();
    asking.countLive(census);
    others.forEach(each -> each.countLive(census));
    asking.countLastFiles(census);
    others.forEach(each -> each.countLastFiles(census));
    return asking.room();
  }

  /** Raises an estimate by a guess, between two censuses so that neither takes that for a fact. */
  synchronized void guess(Runnable change) {
    change.run();
  }

  /** Pages that counted for the world that has ended may live on in another, through a save. */
  synchronized void remove(StorageBudget ended, long bytes) {
    if (budgets.remove(ended)) {
      budgets.stream()
          .filter(each -> each.competesWith(ended) && each.sharesSaves())
          .findFirst()
          .ifPresent(heir -> heir.add(bytes));
    }
  }
}
