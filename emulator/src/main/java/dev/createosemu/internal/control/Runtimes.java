package dev.createosemu.internal.control;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.simulated.SimulatedBackend;

/** The one place that knows which back ends there are. */
final class Runtimes {
  private Runtimes() {}

  static Backend backendFor(Backend.Context context) {
    return new SimulatedBackend(context);
  }
}
