package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.basics.Refusal;

/** The agent's refusals, most of which are a code under the key {@code error}. */
public final class ProcessRefusals {
  private ProcessRefusals() {}

  public static Refusal invalid(String code) {
    return Refusal.Kind.INVALID.about("error", code);
  }

  static Refusal conflict(String code) {
    return Refusal.Kind.CONFLICT.about("error", code);
  }

  static Refusal exited() {
    return conflict("process_exited");
  }

  static Refusal wrongKind() {
    return conflict("wrong_process_kind");
  }

  public static Refusal operationFailed() {
    return Refusal.Kind.INTERNAL.because("process operation failed");
  }

  static Refusal agentUnavailable() {
    return Refusal.Kind.UPSTREAM.because("process agent unavailable");
  }
}
