package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.MachineContract;

class SimulatedMachineTest extends MachineContract {
  @Override
  protected Backend backendFor(Backend.Context context) {
    return new SimulatedBackend(context);
  }
}
