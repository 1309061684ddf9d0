package dev.createosemu.internal.docker;

import dev.createosemu.Budget;
import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.egress.Egress;
import dev.createosemu.internal.docker.engine.Belongings;
import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.engine.EngineException;
import dev.createosemu.internal.docker.record.Recorder;
import dev.createosemu.internal.docker.stub.Shims;
import dev.createosemu.internal.machine.Backend;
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
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.Skipping;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import dev.createosemu.internal.time.WorldClock;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A container; or, for a snapshot, only the image that one would start from. */
final class DockerMachine implements Machine, Guest.Holder {
  private static final Duration LONGEST_BOOT = Duration.ofMinutes(2);

  private final DockerBackend backend;
  private final WorldClock clock;
  private final Guest guest;
  private final Errands errands;
  private final CommandLog commandLog = new CommandLog();
  private final CompletableFuture<DockerDisk> root;

  private final RandomGenerator random;
  private final Measurements measurements;
  private final Shims shims;
  private final DockerJobs jobs;
  private final @Nullable Recorder recorder;
  private final Pending<Done> ready;
  private @Nullable Pending<Done> poweredOff;
  private volatile @Nullable Container container;
  private volatile Belongings.@Nullable Held volume;
  private volatile boolean ending;
  private volatile boolean removed;
  private boolean running;
  private long uptimeAtPause;
  private long resumedAt;

  /** The machine takes over one hold on the disk, once there is one. */
  DockerMachine(
      DockerBackend backend,
      MachineSpec spec,
      Hypervisor host,
      CompletableFuture<DockerDisk> root) {
    Backend.Context context = backend.context();
    this.backend = backend;
    this.clock = context.clock();
    this.guest = new Guest(context, host, spec.meter(), Engine.THREADS);
    this.errands = new Errands(guest);
    this.root = root;

    this.random = new SplittableRandom(spec.seed());
    this.measurements = new Measurements(clock.scheduler(), spec);
    this.shims = new Shims(guest, commandLog, context.settings().budget(Budget.MEMORY_BYTES));
    this.jobs = new DockerJobs(guest, errands, commandLog, shims);
    this.recorder = backend.recorderFor(this);
    backend.register(this);
    this.ready = errands.later(() -> boot(spec));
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
    running = true;
    resumedAt = clock.scheduler().nowMicros();
    cgroup().start();
    errands.send(Message.of("thaw"));
  }

  @Override
  public void pause() {
    if (running) {
      uptimeAtPause = Micros.of(uptime());
      running = false;
      cgroup().stop();
      errands.send(Message.of("freeze"));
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
      poweredOff = errands.later(this::remove);
    }
    return poweredOff;
  }

  @Override
  public void destroy() {
    powerOff();
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public Duration uptime() {
    return Micros.toDuration(
        uptimeAtPause + (running ? clock.scheduler().nowMicros() - resumedAt : 0));
  }

  @Override
  public Pending<Job> start(JobSpec spec, JobStreams streams) {
    if (recorder == null) {
      return jobs.start(spec, streams, measurements.largestFile());
    }
    // First, or they would count among the files that the job wrote.
    jobs.updateShims();
    return recorder.start(
        spec, streams, tapped -> jobs.start(spec, tapped, measurements.largestFile()));
  }

  @Override
  public void noteUpload(String path, Pending<Done> end) {
    if (recorder != null) {
      recorder.noteUpload(path, end);
    }
  }

  @Override
  public <T> Pending<T> withFiles(Function<GuestFiles, T> work) {
    return errands.later(() -> work.apply(new DockerFiles(guest.link(), measurements::room)));
  }

  @Override
  public Pending<Optional<Endpoint>> connect(int port) {
    return errands.later(
        () -> {
          Optional<AgentStream> stream = guest.dial(port, false);
          stream.ifPresent(it -> it.onChange(() -> guest.report(() -> {})));
          return stream.map(Endpoint.class::cast);
        });
  }

  @Override
  public Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath) {
    String name = UUID.randomUUID().toString();
    String target = Paths.join(((DockerFolder) folder).path(), subPath);
    Supplier<SharedFolder.Mounted> mounting =
        () -> {
          guest
              .link()
              .call(
                  Message.of("mount").with("path", path).with("name", name).with("target", target));
          return () -> errands.send(Message.of("unmount").with("path", path).with("name", name));
        };
    return errands
        .later(mounting)
        .map(it -> recorder == null ? it : recorder.uploads().noteMount(path, folder, subPath, it));
  }

  @Override
  public Machine copy(MachineSpec spec, Hypervisor host, boolean withMemory) {
    boolean wasRunning = running;
    var copy =
        new DockerMachine(
            backend,
            spec,
            host,
            CompletableFuture.supplyAsync(() -> keepDisk(wasRunning), errands));
    if (recorder != null && copy.recorder != null) {
      copy.recorder.uploads().inherit(recorder.uploads());
    }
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
    boolean wasRunning = running;
    return errands.later(() -> keepDisk(wasRunning));
  }

  @Override
  public void resizeDisk(long bytes) {
    measurements.resize(bytes);
  }

  @Override
  public long usedDiskBytes() {
    return measurements.usedBytes();
  }

  @Override
  public Cgroup cgroup() {
    return measurements.cgroup();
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

  @Override
  public Skipping skipping(boolean strict, Consumer<String> log) {
    return Skipping.NONE;
  }

  /** Removes it from the engine once its world has ended. */
  CompletableFuture<Done> abandon() {
    ending = true;
    guest.link().close();
    return CompletableFuture.supplyAsync(this::remove, errands);
  }

  Errands errands() {
    return errands;
  }

  private Done boot(MachineSpec spec) {
    DockerDisk disk = disk();
    if (spec.runs() && !ending) {
      volume = backend.retainVolume();
      Container started = backend.run(spec, disk, volume, guest.link(), new Events());
      container = started;
      Message greeting = greetingOf(started);
      disk.furnish(new DockerFiles(guest.link(), measurements::room));
      long memory = greeting.count("memory");
      guest.report(() -> measurements.note(0, memory));
      if (!greeting.text("egress_problem").isEmpty()) {
        backend.noteClosedEgress(greeting.text("egress_problem"));
      }
    }
    guest.report(() -> measurements.noteDisk(disk.ownBytes()));
    return Done.DONE;
  }

  private Message greetingOf(Container started) {
    try {
      return guest.link().awaitReady(LONGEST_BOOT);
    } catch (OsException e) {
      guest.link().close();
      throw new EngineException("the sandbox's container did not start: " + started.awaitRemoval());
    }
  }

  private DockerDisk disk() {
    try {
      return root.join();
    } catch (CompletionException e) {
      throw new EngineException(
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  /** Returns a hold on an image of its files as they are now. */
  private DockerDisk keepDisk(boolean isRunning) {
    Container present = container;
    if (present == null) {
      return disk().retain();
    }
    if (isRunning) {
      guest.link().send(Message.of("freeze"));
    }
    // The reply also shows that all earlier work on files is done.
    guest.link().call(Message.of("hide_shims"));
    try {
      return backend.commit(present, disk());
    } finally {
      guest.link().send(Message.of("show_shims"));
      if (isRunning) {
        guest.link().send(Message.of("thaw"));
      }
    }
  }

  private Done remove() {
    if (!removed) {
      removed = true;
      Optional.ofNullable(container).ifPresent(Container::awaitRemoval);
      Optional.ofNullable(volume).ifPresent(Belongings.Held::release);
      if (!root.isCompletedExceptionally()) {
        root.join().image().release();
      }
      backend.forget(this);
    }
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
      guest.report(
          () -> {
            Container present = container;
            if (measurements.note(cores, memoryBytes) && present != null) {
              Engine.THREADS.execute(
                  () -> {
                    long used = disk().ownBytes() + present.writtenBytes();
                    guest.report(() -> measurements.noteDisk(used));
                  });
            }
          });
    }
  }
}
