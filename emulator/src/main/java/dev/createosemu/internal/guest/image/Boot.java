package dev.createosemu.internal.guest.image;

import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Mount;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.guest.os.Hypervisor;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.MachineConfig;
import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.Baseline;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.Meter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts machines together, from a stock image or as a copy of another. */
public record Boot(
    MachineConfig config,
    Image image,
    String hostname,
    int cpus,
    Allocation allocation,
    long diskBytes,
    Meter meter,
    Hypervisor hypervisor,
    long seed) {
  public static final String BASE_PATH =
      "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

  /** What the agent gives every command, in this order. */
  public static final Map<String, String> BASE_ENVIRONMENT = baseEnvironment();

  /** What {@code TERM} is on a terminal. */
  public static final String TERMINAL_TYPE = "xterm-256color";

  private static final long SHARED_MEMORY_BYTES = 256L << 20;

  public static String loginShell(Machine machine) {
    return machine.fileSystem().asRoot().statOrNull("/bin/bash") == null ? "/bin/sh" : "/bin/bash";
  }

  public Machine fresh() {
    return freshOn(image.files());
  }

  /** Boots with these files on the root disk, and nothing in memory. */
  public Machine freshOn(Volume.Image root) {
    return assemble(List.of(root, ImageFiles.RUN, ImageFiles.SHARED_MEMORY), null);
  }

  /** Copies the files and the load. The caller copies the jobs, whose streams it owns. */
  public Machine forkOf(Machine source) {
    List<Volume.Image> volumes =
        source.fileSystem().mounts().stream().map(mount -> mount.volume().image()).toList();
    Machine fork = assemble(volumes, source);
    fork.cgroup().copyLoadFrom(source.cgroup());
    return fork;
  }

  private Machine assemble(List<Volume.Image> volumes, @Nullable Machine source) {
    Volume root = volume(volumes.get(0), diskBytes);
    var fileSystem = new FileSystem(root);
    fileSystem.mount(inMemory("/run", volumes.get(1), allocation.memoryBytes() / 2));
    fileSystem.mount(inMemory("/dev/shm", volumes.get(2), SHARED_MEMORY_BYTES));
    writeHostname(fileSystem);

    var baseline = new Baseline(image.idleCpuCores(), image.idleMemoryBytes(), seed);
    var cgroup = new Cgroup(config.scheduler(), allocation, baseline, meter);
    Runnable noteStorage = () -> cgroup.noteStorage(root.usedBytes(), root.capacityBytes());
    root.onUsageChange(noteStorage);
    noteStorage.run();
    var hardware = new Machine.Hardware(hostname, fileSystem, cgroup, cpus, seed);
    return new Machine(config, hardware, hypervisor, source);
  }

  private void writeHostname(FileSystem fileSystem) {
    try {
      fileSystem.asRoot().write("/etc/hostname", Content.of(hostname + "\n"));
    } catch (OsException | BudgetExceededException ignored) {
      // A fork boots even if its source removed /etc or filled the disk.
    }
  }

  private Mount inMemory(String path, Volume.Image files, long capacityBytes) {
    return new Mount(path, Node.rootOf(volume(files, capacityBytes)), "tmpfs", "tmpfs");
  }

  private Volume volume(Volume.Image files, long capacityBytes) {
    return new Volume(files, capacityBytes, config.scheduler()::nowMicros, config.storage());
  }

  private static Map<String, String> baseEnvironment() {
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("PATH", BASE_PATH);
    environment.put("HOME", "/root");
    environment.put("TERM", "linux");
    environment.put("overlay_root", "vdb");
    return Collections.unmodifiableMap(environment);
  }
}
