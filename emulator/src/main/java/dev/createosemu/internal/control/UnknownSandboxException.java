package dev.createosemu.internal.control;

/** A control call named a sandbox that no account has. */
public final class UnknownSandboxException extends IllegalArgumentException {
  UnknownSandboxException(String id, long dropped) {
    super(
        "there is no sandbox with the id \""
            + id
            + "\""
            + (dropped == 0
                ? ""
                : "; it may be among the "
                    + dropped
                    + " ended ones that were dropped at the limit budgets.history_bytes"));
  }
}
