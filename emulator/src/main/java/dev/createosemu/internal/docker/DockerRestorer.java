package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.store.SavedDisk;
import dev.createosemu.internal.docker.store.SavedRoot;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.LastFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Restorer;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.resources.History;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Starts containers, disks and templates on saved folders of the store. */
record DockerRestorer(DockerBackend backend) implements Restorer {
  @Override
  public Machine machine(SavedFiles saved, MachineSpec spec, Hypervisor host, History history) {
    var container = (SavedContainer) saved;
    SavedRoot root = container.root();
    var machine =
        new DockerMachine(
            backend,
            spec,
            host,
            root == null
                ? CompletableFuture.failedFuture(
                    new BackendException("its files were still being copied, or were gone"))
                : root.restoreWhole(backend.store()));
    machine.commandLog().countIn(history);
    machine.restore(container, spec.runs());
    return machine;
  }

  @Override
  public DiskImage disk(SavedFiles saved) {
    return ((SavedRoot) saved).restore(backend.store());
  }

  @Override
  public SharedFolder folder(SavedFiles saved) {
    return backend.store().restore((SavedDisk) saved);
  }

  @Override
  public LastFiles lastFiles(@Nullable SavedFiles saved, Runnable onGivingWay) {
    throw new IllegalStateException("a container leaves no files");
  }
}
