package dev.createosemu.internal.platform.computer;

import dev.createosemu.internal.platform.basics.Refusal;

/** The desktop agent's refusals, each a code under the key {@code error}. */
public final class ComputerRefusals {
  private ComputerRefusals() {}

  public static Refusal invalid(String code) {
    return Refusal.Kind.INVALID.about("error", code);
  }

  public static Refusal noSuchOperation() {
    return Refusal.notFound("computer operation not found");
  }

  static void require(boolean condition, String code) {
    if (!condition) {
      throw invalid(code);
    }
  }

  static Refusal conflict(String code) {
    return Refusal.Kind.CONFLICT.about("error", code);
  }

  static Refusal desktopUnavailable() {
    return conflict("desktop_unavailable");
  }
}
