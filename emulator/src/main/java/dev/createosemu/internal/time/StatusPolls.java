package dev.createosemu.internal.time;

import java.util.function.BooleanSupplier;

/**
 * Tells a client that is waiting for a status to change from one that merely looks. On the {@code
 * auto} clock, each read of a transitional status after the first waits it out.
 */
public final class StatusPolls {
  private boolean seen;

  public void statusChanged() {
    seen = false;
  }

  /**
   * Begins a read.
   *
   * @param transitional whether some event is sure to end the present status
   */
  public Poll read(BooleanSupplier transitional) {
    return new Poll(() -> seen && transitional.getAsBoolean(), () -> seen = true);
  }
}
