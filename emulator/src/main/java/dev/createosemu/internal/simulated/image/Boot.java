package dev.createosemu.internal.simulated.image;

import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.resources.Baseline;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileSystem;
import dev.createosemu.internal.simulated.fs.Mount;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Puts kernels together, from a root disk or as a copy of another. */
public record Boot(KernelConfig config, MachineSpec spec, Hypervisor hypervisor) {
  private static final long SHARED_MEMORY_BYTES = 256L << 20;

  public static Volume.Image filesOf(StockImage image) {
    return ImageFiles.of(image);
  }

  /** Boots with these files on the root disk, and nothing in memory. */
  public Kernel freshOn(Volume.Image root) {
    return assemble(List.of(root, ImageFiles.RUN, ImageFiles.SHARED_MEMORY), null, true);
  }

  /** Copies the files and the load. The caller copies the jobs, whose streams it owns. */
  public Kernel forkOf(Kernel source) {
    List<Volume.Image> volumes = new ArrayList<>();
    source.fileSystem().mounts().forEach(mount -> volumes.add(mount.volume().image()));
    Kernel fork = assemble(volumes, source, true);
    fork.cgroup().copyLoadFrom(source.cgroup());
    return fork;
  }

  /** Returns a kernel on saved volumes, as {@link #volumesOf} gave them. */
  public Kernel restore(List<Volume.Saved> volumes) {
    Kernel kernel = assemble(volumes.stream().map(Volume.Saved::image).toList(), null, false);
    kernel.fileSystem().rootVolume().restoreCheckpoints(volumes.get(0));
    return kernel;
  }

  /** Saves the root disk, {@code /run} and {@code /dev/shm}. */
  public static List<Volume.Saved> volumesOf(Kernel kernel) {
    return kernel.fileSystem().mounts().stream()
        .limit(3)
        .map(each -> each.volume().save())
        .toList();
  }

  private Kernel assemble(List<Volume.Image> volumes, @Nullable Kernel source, boolean isNew) {
    LongSupplier now = config.scheduler()::nowMicros;
    var root = new Volume(volumes.get(0), spec.diskBytes(), now, config.storage());
    var fileSystem = new FileSystem(root);
    Mount run = inMemory("/run", volumes.get(1), spec.allocation().memoryBytes() / 2, now);
    Mount shared = inMemory("/dev/shm", volumes.get(2), SHARED_MEMORY_BYTES, now);
    fileSystem.mount(run);
    fileSystem.mount(shared);
    if (isNew) {
      writeHostname(fileSystem);
    }

    StockImage image = spec.image();
    var baseline = new Baseline(image.idleCpuCores(), image.idleMemoryBytes(), spec.seed());
    var cgroup = new Cgroup(config.scheduler(), spec.allocation(), baseline, spec.meter());
    Runnable noteStorage = () -> cgroup.noteStorage(root.usedBytes(), root.capacityBytes());
    root.onUsageChange(noteStorage);
    noteStorage.run();
    countAsMemory(cgroup, run.volume(), shared.volume());
    var hardware =
        new Kernel.Hardware(spec.hostname(), fileSystem, cgroup, spec.cpus(), spec.seed());
    return new Kernel(config, hardware, hypervisor, source);
  }

  /** What they hold at boot is part of the idle figure. */
  private static void countAsMemory(Cgroup cgroup, Volume run, Volume shared) {
    long atBoot = ImageFiles.RUN.usedBytes() + ImageFiles.SHARED_MEMORY.usedBytes();
    Runnable note =
        () -> cgroup.noteFilesInMemory(Math.max(0, run.usedBytes() + shared.usedBytes() - atBoot));
    run.onUsageChange(note);
    shared.onUsageChange(note);
    note.run();
  }

  private void writeHostname(FileSystem fileSystem) {
    try {
      fileSystem.asRoot().write("/etc/hostname", Content.of(spec.hostname() + "\n"));
    } catch (OsException | BudgetExceededException ignored) {
      // A fork boots even if its source removed /etc or filled the disk.
    }
  }

  private Mount inMemory(String path, Volume.Image files, long capacityBytes, LongSupplier now) {
    var volume = new Volume(files, capacityBytes, now, config.storage());
    return new Mount(path, Node.rootOf(volume), "tmpfs", "tmpfs");
  }
}
