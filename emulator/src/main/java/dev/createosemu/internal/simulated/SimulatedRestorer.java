package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.LastFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Restorer;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.simulated.fs.SimulatedLastFiles;
import dev.createosemu.internal.simulated.image.Boot;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes simulated machines, disks and folders on saved volumes. */
record SimulatedRestorer(KernelConfig config) implements Restorer {
  @Override
  public Machine machine(SavedFiles saved, MachineSpec spec, Hypervisor host, History history) {
    var machine = (SavedVolumes.OfMachine) saved;
    Kernel kernel = new Boot(config, spec, host).restore(machine.volumes());
    kernel.commandLog().countIn(history);
    kernel.restore(machine.kernel());
    return new SimulatedMachine(config, kernel, spec.image(), null);
  }

  @Override
  public DiskImage disk(SavedFiles saved) {
    var disk = (SavedVolumes.OfDisk) saved;
    return new SimulatedDisk(
        disk.files(), disk.holeBytes(), config.storage().hold(List.of(disk.files())));
  }

  @Override
  public SharedFolder folder(SavedFiles saved) {
    var folder = (SavedVolumes.OfFolder) saved;
    return new SimulatedFolder(config, folder.files(), folder.kind(), folder.name());
  }

  @Override
  public LastFiles lastFiles(@Nullable SavedFiles saved, Runnable onGivingWay) {
    return new SimulatedMachine.Last(
        SimulatedLastFiles.of(
            saved == null ? List.of() : ((SavedVolumes.OfLastFiles) saved).parts(),
            config.storage(),
            onGivingWay));
  }
}
