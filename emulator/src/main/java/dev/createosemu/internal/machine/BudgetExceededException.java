package dev.createosemu.internal.machine;

import dev.createosemu.Budget;
import java.util.Locale;

/** Ends the command that passed one of the emulator's own bounds. Commands never catch it. */
public final class BudgetExceededException extends RuntimeException {
  public BudgetExceededException(Budget budget, long limit) {
    super(
        "createos-emulator: stopped at the limit budgets.%s (%s); raise that setting if this is meant"
            .formatted(budget.name().toLowerCase(Locale.ROOT), limit),
        null,
        false,
        false);
  }
}
