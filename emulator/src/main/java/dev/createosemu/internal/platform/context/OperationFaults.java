package dev.createosemu.internal.platform.context;

import dev.createosemu.Operation;
import dev.createosemu.internal.platform.account.Account;
import org.jspecify.annotations.Nullable;

/** Decides how each operation goes. Left alone, the infrastructure never fails. */
public interface OperationFaults {
  /** How an operation goes. */
  enum Course {
    SUCCEEDS,
    FAILS,
    STALLS
  }

  /** Asked once, as the operation begins. */
  Course courseOf(Operation operation, Account owner, @Nullable String sandboxId);
}
