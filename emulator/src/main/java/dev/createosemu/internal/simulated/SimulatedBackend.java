package dev.createosemu.internal.simulated;

import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Restorer;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.SharedBound;
import dev.createosemu.internal.simulated.fs.SharedStorage;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.image.Boot;
import dev.createosemu.internal.simulated.image.Catalog;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;
import dev.createosemu.internal.simulated.os.WorkingMemory;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import dev.createosemu.internal.simulated.stub.Replay;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Machines that live in the heap, and do everything at once. */
public final class SimulatedBackend implements Backend {
  private final KernelConfig config;
  private final @Nullable Replay replay;

  /** Makes one whose files share no census with another world's. */
  public SimulatedBackend(Backend.Context context) {
    this(context, new SharedStorage());
  }

  public SimulatedBackend(Backend.Context context, SharedStorage shared) {
    MemoryLedger memory = context.memory();
    Settings settings = context.settings();
    this.replay = settings.recordedCommands().map(json -> new Replay(context, json)).orElse(null);
    StorageBudget storage = shared.newBudget(memory.open(SharedBound.FILES, settings));
    memory.recountWith(storage::takeCensus);
    memory.shrinkWith(storage::hasCrowdedOut, storage::dropCrowdedOut);
    this.config =
        new KernelConfig(
            context.clock().scheduler(),
            context.clock().mode() == ClockMode.MANUAL,
            new Catalog(),
            context.stubs(),
            settings::budget,
            storage,
            new WorkingMemory(memory, memory.open(SharedBound.RUNNING_COMMANDS, settings)),
            context.kernelRelease());
  }

  @Override
  public DiskImage stock(StockImage image) {
    return new SimulatedDisk(Boot.filesOf(image), 0, () -> {});
  }

  @Override
  public Machine boot(MachineSpec spec, DiskImage root, Hypervisor host) {
    Kernel kernel = new Boot(config, spec, host).freshOn(((SimulatedDisk) root).files());
    return new SimulatedMachine(
        config, kernel, spec.image(), replay == null ? null : replay.copy());
  }

  @Override
  public SharedFolder newFolder(SharedFolder.Kind kind, String name) {
    return new SimulatedFolder(config, Volume.Image.EMPTY, kind, name);
  }

  @Override
  public Restorer restorer() {
    config.storage().noteUncounted();
    return new SimulatedRestorer(config);
  }

  @Override
  public Runnable count(List<SavedFiles> files) {
    if (!files.isEmpty()) {
      config.storage().noteUncounted();
    }
    return config
        .storage()
        .hold(
            files.stream()
                .flatMap(each -> each instanceof SavedVolumes own ? own.images() : Stream.empty())
                .toList());
  }

  @Override
  public boolean canStub(String program) {
    return Builtins.find(program) == null || Catalog.has(program);
  }

  @Override
  public boolean runsInRealTime() {
    return false;
  }

  @Override
  public void close() {
    config.storage().close();
  }
}
