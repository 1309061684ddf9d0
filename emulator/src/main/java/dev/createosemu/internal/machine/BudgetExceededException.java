package dev.createosemu.internal.machine;

import dev.createosemu.Budget;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.MemoryLedger;
import java.util.Locale;

/** Ends the command that passed one of the emulator's own bounds. Commands never catch it. */
public final class BudgetExceededException extends RuntimeException {
  public BudgetExceededException(Budget budget, long limit) {
    this(budget, " (" + limit + "); raise that setting if this is meant");
  }

  private BudgetExceededException(Budget budget, String detail) {
    super(
        "createos-emulator: stopped at the limit budgets."
            + budget.name().toLowerCase(Locale.ROOT)
            + detail,
        null,
        false,
        false);
  }

  /** Returns the one for a budget that all of a server's worlds share. */
  public static BudgetExceededException of(Budget budget, ByteCount count) {
    long others = count.takenByOthers();
    return others == 0
        ? new BudgetExceededException(budget, count.limit())
        : new BudgetExceededException(
            budget,
            " (%s), of which the server's other worlds hold %s; end some, or raise that setting at start-up"
                .formatted(count.sharedLimit(), others));
  }

  /** Returns the one for a value that is within its budget, but for which the heap has no room. */
  public static BudgetExceededException forLackOfHeap(MemoryLedger ledger) {
    return new BudgetExceededException(
        Budget.MEMORY_BYTES, ", which is lower than set while " + ledger.shortage());
  }
}
