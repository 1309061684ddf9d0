package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.CannotSaveException;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.LastFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.Skipping;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.simulated.fs.SimulatedLastFiles;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.image.Boot;
import dev.createosemu.internal.simulated.image.Catalog;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.PollingLoop;
import dev.createosemu.internal.simulated.os.ProcessTree;
import dev.createosemu.internal.simulated.os.Stdio;
import dev.createosemu.internal.simulated.skip.Skips;
import dev.createosemu.internal.simulated.stub.Replay;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A kernel, as the platform sees it. */
record SimulatedMachine(
    KernelConfig config, Kernel kernel, StockImage image, @Nullable Replay replay)
    implements Machine, Kernel.Holder {
  @Override
  public Pending<Done> ready() {
    return Pending.done();
  }

  @Override
  public void resume() {
    kernel.resume();
  }

  @Override
  public void pause() {
    kernel.pause();
  }

  @Override
  public void destroy() {
    kernel.destroy();
  }

  @Override
  public Optional<LastFiles> keepLastFiles(Runnable onGivingWay) {
    return Optional.of(
        new Last(SimulatedLastFiles.of(kernel.fileSystem(), config.storage(), onGivingWay)));
  }

  @Override
  public boolean isRunning() {
    return kernel.isRunning();
  }

  @Override
  public boolean isOnClock() {
    return kernel.jobs().stream().anyMatch(ProcessTree::isOnClock);
  }

  @Override
  public boolean pollsForInput() {
    return PollingLoop.isAloneOnClockIn(kernel);
  }

  @Override
  public Duration uptime() {
    return kernel.uptime();
  }

  @Override
  public Pending<Job> start(JobSpec spec, JobStreams streams) {
    Launch launch =
        Launch.of(spec.arguments())
            .searchPath(spec.searchPath())
            .withoutShellFallback()
            .environment(spec.environment())
            .directory(spec.directory())
            .as(spec.user());
    return Pending.of(
        () ->
            new SimulatedJob(
                kernel,
                streams,
                replay == null
                    ? stdio -> kernel.launch(launch, stdio)
                    : replay.launcher(this, kernel, launch, spec, streams)));
  }

  @Override
  public <T> Pending<T> withFiles(Function<GuestFiles, T> work) {
    Consumer<String> onWrite = replay == null ? path -> {} : replay.uploads()::note;
    Pending<T> result =
        Pending.of(
            () -> work.apply(new SimulatedFiles(kernel.fileSystem(), kernel::processes, onWrite)));
    kernel.poke();
    return result;
  }

  @Override
  public Pending<Optional<Endpoint>> connect(int port) {
    return Pending.of(() -> Optional.ofNullable(kernel.ports().connectFromOutside(port)));
  }

  @Override
  public Pending<List<Integer>> listeningPorts() {
    return Pending.of(kernel.ports()::listeningOnLoopback);
  }

  @Override
  public Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath) {
    return Pending.of(() -> ((SimulatedFolder) folder).mountIn(kernel, path, subPath))
        .map(it -> replay == null ? it : replay.uploads().noteMount(path, folder, subPath, it));
  }

  @Override
  public Machine copy(MachineSpec spec, Hypervisor host, boolean withMemory) {
    var boot = new Boot(config, spec, host);
    var copy =
        new SimulatedMachine(
            config,
            withMemory ? boot.forkOf(kernel) : boot.freshOn(root().image()),
            image,
            replay == null ? null : replay.copy());
    copy.root().keepAllOf(root());
    return copy;
  }

  @Override
  public void continueJobsIn(Machine copy, Collection<Job> except) {
    jobsOtherThan(except)
        .forEach(tree -> tree.copyInto(((SimulatedMachine) copy).kernel, Stdio.discarded()));
  }

  @Override
  public List<Job.Saved> saveJobs(Collection<Job> except) {
    return jobsOtherThan(except).stream().<Job.Saved>map(ProcessTree::save).toList();
  }

  @Override
  public Pending<DiskImage> saveDisk() {
    return Pending.of(() -> SimulatedDisk.of(root(), config.storage()));
  }

  @Override
  public void resizeDisk(long bytes) {
    root().resize(bytes);
  }

  @Override
  public long usedDiskBytes() {
    return root().usedBytes();
  }

  @Override
  public Cgroup cgroup() {
    return kernel.cgroup();
  }

  @Override
  public CommandLog commandLog() {
    return kernel.commandLog();
  }

  @Override
  public RandomGenerator random() {
    return kernel.random();
  }

  @Override
  public void wake() {
    kernel.poke();
  }

  @Override
  public Skipping skipping(boolean strict, Consumer<String> log) {
    return new Skips(Catalog.programsOf(image), kernel, strict, log);
  }

  @Override
  public SavedFiles save(SaveMode mode) {
    if (replay != null) {
      throw new CannotSaveException();
    }
    return new SavedVolumes.OfMachine(Boot.volumesOf(kernel), kernel.save());
  }

  @Override
  public Job restore(Job.Saved job, JobStreams streams) {
    return new SimulatedJob(
        kernel, streams, stdio -> ProcessTree.restore((ProcessTree.Saved) job, kernel, stdio));
  }

  private Set<ProcessTree> jobsOtherThan(Collection<Job> except) {
    Set<ProcessTree> trees = kernel.jobs();
    except.forEach(job -> trees.remove(((SimulatedJob) job).tree()));
    return trees;
  }

  private Volume root() {
    return kernel.fileSystem().rootVolume();
  }

  record Last(SimulatedLastFiles lastFiles) implements LastFiles {
    @Override
    public Optional<SavedFiles> save() {
      return lastFiles.parts().isEmpty()
          ? Optional.empty()
          : Optional.of(new SavedVolumes.OfLastFiles(lastFiles.parts()));
    }

    @Override
    public Optional<GuestFiles> open() {
      return lastFiles.open().map(files -> new SimulatedFiles(files, List::of, path -> {}));
    }

    @Override
    public void release() {
      lastFiles.release();
    }
  }
}
