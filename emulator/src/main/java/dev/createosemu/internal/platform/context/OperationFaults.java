package dev.createosemu.internal.platform.context;

import dev.createosemu.Operation;
import dev.createosemu.internal.platform.account.Account;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Decides how each operation goes. Left alone, the infrastructure never fails. */
public interface OperationFaults {
  /** How an operation ends. */
  enum Outcome {
    SUCCEEDS,
    FAILS,
    STALLS
  }

  /**
   * How an operation goes.
   *
   * @param delay how much longer than usual it takes to succeed
   */
  record PlannedOutcome(Outcome outcome, Duration delay) {
    public static final PlannedOutcome USUAL = new PlannedOutcome(Outcome.SUCCEEDS, Duration.ZERO);
  }

  /** Asked once, as the operation begins. */
  PlannedOutcome outcomeOf(Operation operation, Account owner, @Nullable String sandboxId);
}
