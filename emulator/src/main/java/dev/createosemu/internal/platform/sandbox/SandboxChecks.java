package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Refusal;

/** Refuses work that a sandbox's present state does not allow, in the service's words. */
public final class SandboxChecks {
  private SandboxChecks() {}

  /**
   * For the routes that work inside it.
   *
   * @param activity such as {@code running commands}
   * @param requirement such as {@code commands require}
   */
  public static void requireRunningFor(Sandbox sandbox, String activity, String requirement) {
    Status status = sandbox.status();
    if (status != Status.RUNNING) {
      throw Refusal.conflict(
          status.isResumable()
              ? "sandbox is " + status + "; resume it before " + activity
              : "sandbox is " + status + "; " + requirement + " a running sandbox");
    }
  }

  public static void requireRunningTo(Sandbox sandbox, String action) {
    if (sandbox.status() != Status.RUNNING) {
      throw Refusal.conflict(
          "sandbox must be running to " + action + " (current status: " + sandbox.status() + ")");
    }
  }

  /** Refuses while a snapshot is being captured from it. Each route has its own words for that. */
  public static void requireNoCapture(Sandbox sandbox, String message) {
    if (sandbox.capturing) {
      throw Refusal.conflict(message);
    }
  }
}
