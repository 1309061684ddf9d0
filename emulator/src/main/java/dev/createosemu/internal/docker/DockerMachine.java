package dev.createosemu.internal.docker;

import dev.createosemu.Budget;
import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.egress.Egress;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.store.Mounts;
import dev.createosemu.internal.docker.store.Root;
import dev.createosemu.internal.docker.store.RootImage;
import dev.createosemu.internal.docker.store.Store;
import dev.createosemu.internal.docker.stub.Shims;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.resources.Baseline;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.resources.CgroupShare;
import dev.createosemu.internal.resources.SeededRandom;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import dev.createosemu.internal.time.Stopwatch;
import dev.createosemu.internal.time.WorldClock;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A container; or, for a snapshot, only the files that one would start from. */
final class DockerMachine implements Machine, Guest.Holder {
  private static final double IDLE_CORES = 0.005;

  private final DockerBackend backend;
  private final WorldClock clock;
  private final Guest guest;
  private final WorkQueue workQueue;
  private final CommandLog commandLog = new CommandLog();
  private final MachineContainer container;
  private final SeededRandom random;
  private final Cgroup cgroup;
  private final Stopwatch uptime;
  private final CgroupShare load;
  private final DiskUse disk;
  private final Shims shims;
  private final DockerJobs jobs;

  private final Pending<Done> ready;
  private @Nullable Pending<Done> poweredOff;
  private volatile boolean ending;

  /** The machine takes over one hold on its origin, once there is one. */
  DockerMachine(
      DockerBackend backend,
      MachineSpec spec,
      Hypervisor host,
      CompletableFuture<RootImage> origin) {
    Backend.Context context = backend.context();
    this.backend = backend;
    this.clock = context.clock();
    this.guest = new Guest(context, host, spec.meter(), Engine.THREADS);
    this.workQueue = new WorkQueue(guest);
    this.container = new MachineContainer(backend, spec, guest.link(), origin);
    this.random = new SeededRandom(spec.seed());
    this.uptime = new Stopwatch(clock.scheduler());
    this.cgroup =
        new Cgroup(
            clock.scheduler(), spec.allocation(), new Baseline(0, 0, spec.seed()), spec.meter());
    // The engine does the killing.
    this.load = cgroup.claim(() -> {});
    this.disk =
        new DiskUse(
            spec.diskBytes(),
            () -> container.root().measure(),
            () -> container.root().savedFolders().weigh(),
            () -> guest.report(this::noteDisk));
    this.shims = new Shims(guest, commandLog, context.settings().budget(Budget.MEMORY_BYTES));
    this.jobs =
        new DockerJobs(
            guest,
            workQueue,
            commandLog,
            shims,
            disk,
            backend.imageFor(spec.image()).environment());

    backend.register(this);
    this.ready = workQueue.later(() -> boot(spec));
  }

  @Override
  public Guest guest() {
    return guest;
  }

  @Override
  public Pending<Done> ready() {
    return ready;
  }

  @Override
  public void resume() {
    cgroup().start();
    thaw();
  }

  private void thaw() {
    uptime.start();
    workQueue.execute(container::noteChange);
    workQueue.send(Message.of("thaw"));
  }

  @Override
  public void pause() {
    if (isRunning()) {
      uptime.stop();
      cgroup().stop();
      workQueue.send(Message.of("freeze"));
    }
  }

  @Override
  public Pending<Done> powerOff() {
    if (poweredOff == null) {
      ending = true;
      pause();
      guest.link().close();
      guest.noteGone();
      jobs.noteAllKilled();
      poweredOff = workQueue.afterAll().later(this::remove);
    }
    return poweredOff;
  }

  @Override
  public void destroy() {
    powerOff();
  }

  @Override
  public boolean isRunning() {
    return uptime.isRunning();
  }

  @Override
  public Duration uptime() {
    return Micros.toDuration(uptime.micros());
  }

  @Override
  public Pending<Job> start(JobSpec spec, JobStreams streams) {
    // What a real program looks for cannot be seen from here.
    guest.host().noteLookAtProcesses();
    return jobs.start(spec, streams);
  }

  @Override
  public <T> Pending<T> withFiles(Function<GuestFiles, T> work) {
    workQueue.execute(container::noteChange);
    return workQueue.later(() -> work.apply(files()));
  }

  @Override
  public <T> Pending<T> withFilesAlongside(Function<GuestFiles, T> work) {
    workQueue.execute(container::noteChange);
    return workQueue.aside(() -> work.apply(files()));
  }

  @Override
  public Pending<Optional<Endpoint>> connect(int port) {
    return workQueue.later(
        () -> {
          Optional<AgentStream> stream = guest.dial(port, false);
          stream.ifPresent(it -> it.onChange(() -> guest.report(() -> {})));
          return stream.map(Endpoint.class::cast);
        });
  }

  @Override
  public Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath) {
    var mount = new Mounts.Mount(path, (Store.Folder) folder, subPath);
    Supplier<SharedFolder.Mounted> mounting =
        () -> {
          container.root().mounts().add(mount);
          return () -> unmount(mount);
        };
    return workQueue.later(mounting);
  }

  @Override
  public Machine copy(MachineSpec spec, Hypervisor host, boolean withMemory) {
    boolean wasRunning = isRunning();
    var purpose = withMemory ? Root.Purpose.COPY_WITH_MEMORY : Root.Purpose.COPY_OF_FILES;
    var copy =
        new DockerMachine(
            backend,
            spec,
            host,
            CompletableFuture.supplyAsync(
                () -> container.keep(purpose, wasRunning), workQueue.afterAll()));
    copy.tellIfItFails(copy.ready, "a copy of a sandbox");

    if (withMemory) {
      copy.cgroup().copyLoadFrom(cgroup());
    }
    return copy;
  }

  @Override
  public void continueJobsIn(Machine copy, Collection<Job> except) {
    // A copy has no memory, and nobody would hear of the others' end.
  }

  @Override
  public Pending<DiskImage> saveDisk() {
    boolean wasRunning = isRunning();
    return workQueue.afterAll().later(() -> container.keep(Root.Purpose.TEMPLATE, wasRunning));
  }

  @Override
  public SavedFiles save(SaveMode mode) {

    boolean wasRunning = isRunning();
    return new SavedContainer(
        ending || mode == SaveMode.IN_PLACE
            ? CompletableFuture.completedFuture(ending ? Optional.empty() : container.saveInPlace())
            : CompletableFuture.supplyAsync(() -> container.save(wasRunning), workQueue.afterAll()),
        new SavedContainer.Figures(
            wasRunning, uptime.micros(), random.save(), cgroup.save(), commandLog.save()));
  }

  @Override
  public Job restore(Job.Saved job, JobStreams streams) {
    return DockerJob.restore((DockerJob.Ended) job, guest, workQueue, streams);
  }

  @Override
  public void resizeDisk(long bytes) {
    disk.resize(bytes);
    noteDisk();
  }

  @Override
  public long usedDiskBytes() {
    return disk.usedBytes();
  }

  @Override
  public Cgroup cgroup() {
    return cgroup;
  }

  @Override
  public CommandLog commandLog() {
    return commandLog;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public void wake() {
    guest.noteRecharge();
    clock.scheduler().soon(jobs::deliver);
    guest.host().changed();
  }

  /** Removes it from the engine once its world has ended. */
  CompletableFuture<Done> abandon() {
    ending = true;
    guest.link().close();
    return CompletableFuture.supplyAsync(this::remove, workQueue.afterAll());
  }

  void restore(SavedContainer saved, boolean isSandbox) {
    SavedContainer.Figures figures = saved.figures();
    Optional.ofNullable(saved.root()).ifPresent(container::noteRestoredFrom);
    uptime.set(figures.uptimeMicros());
    random.restore(figures.random());
    cgroup.restore(figures.cgroup());
    commandLog.restore(figures.commandLog());
    if (figures.running()) {
      thaw();
    }
    tellIfItFails(ready, "restoring a sandbox");
    ready.whenDone(
        () -> {
          if (ready.hasFailed() && isSandbox && !ending) {
            guest.host().lost();
          }
        });
  }

  WorkQueue workQueue() {
    return workQueue;
  }

  void release(String checkpoint) {
    workQueue.aside(
        () -> {
          container.root().savedFolders().release(checkpoint);
          disk.noteWork();
          return Done.DONE;
        });
    // The next command may need the room.
    workQueue.afterAll();
  }

  private Done boot(MachineSpec spec) {
    disk.startAt(container.origin().ownBytes());
    long memoryBytes = spec.runs() && !ending ? container.boot(new Events()) : 0;
    guest.report(
        () -> {
          noteLoad(0, memoryBytes);
          noteDisk();
        });
    return Done.DONE;
  }

  private GuestFiles files() {
    return new DockerFiles(guest.link(), container.root().savedFolders(), disk);
  }

  private void unmount(Mounts.Mount mount) {
    Supplier<Done> unmounting =
        () -> {
          if (!ending) {
            container.root().mounts().remove(mount);
          }
          return Done.DONE;
        };
    tellIfItFails(workQueue.later(unmounting), "detaching a disk");
  }

  /** For work whose reason for failing the API has no place for. */
  private void tellIfItFails(Pending<?> work, String what) {
    work.whenDone(
        () -> {
          try {
            work.get();
          } catch (BackendException | OsException e) {
            if (!ending) {
              guest.stubs().noteGap(what + ", since " + e.getMessage());
            }
          }
        });
  }

  private void noteLoad(double cores, long memoryBytes) {
    load.spin(cores);
    load.holdMemory(Math.min(memoryBytes, cgroup.allocation().memoryBytes()));
  }

  private void noteDisk() {
    long capacity = disk.capacityBytes();
    cgroup.noteStorage(Math.min(disk.usedBytes(), capacity), capacity);
    if (disk.isOverrun()) {
      guest.stubs().noteGap(DiskUse.OVERRUN);
    }
  }

  private Done remove() {
    container.remove();
    backend.forget(this);
    return Done.DONE;
  }

  private final class Events implements AgentLink.Listener {
    private final Egress egress = backend.egressFor(guest);

    @Override
    public void hear(Message event) {
      switch (event.text("kind")) {
        case "exit", "foreground" -> jobs.hear(event);
        case "usage" -> noteUsage(event.amount("cores"), event.count("memory"));
        case "connect" -> egress.connect(event);
        case "question" -> egress.resolve(event);
        case "shim" -> shims.serve(event);
        case "self_request" -> new SelfListener(guest).request(event);
        case "self_lines" -> new SelfListener(guest).lines(event);
        default -> guest.link().close();
      }
    }

    @Override
    public void ended() {
      guest.report(
          () -> {
            // A failure to boot is told by ready().
            if (!ending) {
              ready.whenDone(this::loseUnlessItNeverRan);
            }
          });
    }

    private void loseUnlessItNeverRan() {
      if (!ready.hasFailed()) {
        guest.host().lost();
      }
    }

    private void noteUsage(double cores, long memoryBytes) {
      if (cores > IDLE_CORES) {
        disk.noteWork();
      }
      guest.report(() -> noteLoad(cores, memoryBytes));
    }
  }
}
