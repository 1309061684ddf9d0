package dev.createosemu.internal.recording.replay;

import dev.createosemu.CommandRun;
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
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.resources.Baseline;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import dev.createosemu.internal.time.Stopwatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A machine that has nothing inside, and is answered from a recording. */
final class ReplayMachine implements Machine {
  final ReplayBackend backend;
  final Hypervisor host;
  final Player player;

  private final Calls calls;
  private final ReplayGuest guest;
  private final Cgroup cgroup;
  private final Stopwatch uptime;
  private final RandomGenerator random;
  private final CommandLog commandLog = new CommandLog();
  private final List<ReplayJob> jobs = new ArrayList<>();

  ReplayMachine(
      ReplayBackend backend,
      MachineSpec spec,
      Hypervisor host,
      Player.@Nullable Point origin,
      Call first) {
    this.backend = backend;
    this.host = host;
    this.calls = backend.calls();
    this.random = new SplittableRandom(spec.seed());
    var idle =
        new Baseline(spec.image().idleCpuCores(), spec.image().idleMemoryBytes(), spec.seed());
    this.uptime = new Stopwatch(backend.scheduler());
    this.cgroup = new Cgroup(backend.scheduler(), spec.allocation(), idle, spec.meter());
    this.guest = new ReplayGuest(this, spec.meter());
    this.player =
        new Player(
            backend, guest, Calls.guestImage(backend.context().settings(), spec.image()), origin);
    cgroup.noteStorage(0, spec.diskBytes());
    player.tellNow(first);
  }

  @Override
  public Pending<Done> ready() {
    return Pending.done();
  }

  @Override
  public void resume() {
    player.tellNow(calls.resume(host));
    uptime.start();
    cgroup.start();
  }

  @Override
  public void pause() {
    if (isRunning()) {
      player.tellNow(calls.plain(Kind.PAUSE, ""));
      stop();
    }
  }

  @Override
  public Pending<Done> powerOff() {
    player.end();
    stop();
    List.copyOf(jobs).forEach(ReplayJob::kill);
    return Pending.done();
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
    Call call = calls.run(spec, streams, host);
    var job = new ReplayJob(this, spec.arguments(), streams);
    return player
        .ask(
            () -> {
              Player.Answer answer = player.play(call, job.outputs);
              guest.requireNoNewStubs(backend.context().stubs().programs(), answer);
              return answer;
            })
        .handle(answer -> begin(job, spec, answer));
  }

  @Override
  public <T> Pending<T> withFiles(Function<GuestFiles, T> work) {
    return player.ask(() -> work.apply(new ReplayFiles(player, calls)));
  }

  @Override
  public Pending<Optional<Endpoint>> connect(int port) {
    return player.ask(
        () -> {
          Player.Answer answer = player.play(calls.plain(Kind.PROBE, Integer.toString(port)), null);
          return answer.results().containsKey("refused")
              ? Optional.empty()
              : Optional.of(
                  new ReplayEndpoint(this, port, answer.results().containsKey("speaks_first")));
        });
  }

  @Override
  public Pending<List<Integer>> listeningPorts() {
    return player
        .ask(() -> player.play(calls.plain(Kind.LOOK, "ports"), null))
        .map(answer -> Paths.split(answer.get("value")).stream().map(Integer::valueOf).toList());
  }

  @Override
  public Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath) {
    var disk = (ReplayBackend.Folder) folder;
    Call call = calls.mount(path, disk.name(), subPath);
    return player
        .ask(() -> player.play(call, null, disk.sharing()).orThrow())
        .handle(
            played -> {
              try {
                played.get();
              } catch (MissException miss) {
                // It would have shared the disk, and done what no recording tells.
                player.sharing.join(disk.sharing());
                throw new BackendException(String.valueOf(miss.getMessage()));
              }
              return () -> player.tellNow(calls.plain(Kind.UNMOUNT, path));
            });
  }

  @Override
  public Machine copy(MachineSpec spec, Hypervisor newHost, boolean withMemory) {
    var copy =
        new ReplayMachine(
            backend, spec, newHost, player.now(), calls.fork(spec, newHost, withMemory));
    if (withMemory) {
      copy.cgroup.copyLoadFrom(cgroup);
    }
    return copy;
  }

  @Override
  public void continueJobsIn(Machine copy, Collection<Job> except) {}

  @Override
  public Pending<DiskImage> saveDisk() {
    return player.ask(
        () -> {
          Player.Answer answer = player.play(calls.plain(Kind.SAVE_DISK, ""), null).orThrow();
          return new ReplayBackend.Image(Long.parseLong(answer.get("bytes")), player.now());
        });
  }

  @Override
  public void resizeDisk(long bytes) {
    player.tellNow(calls.plain(Kind.RESIZE_DISK, Long.toString(bytes)));
    cgroup.noteStorage(0, bytes);
  }

  @Override
  public long usedDiskBytes() {
    return guest.diskBytes();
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
    backend.scheduler().soon(() -> List.copyOf(jobs).forEach(ReplayJob::deliver));
    player.pumpSoon();
  }

  boolean isBusy() {
    return jobs.stream().anyMatch(job -> !job.outputs.isDone());
  }

  void forget(ReplayJob job) {
    jobs.remove(job);
  }

  private Job begin(ReplayJob job, JobSpec spec, Pending<Player.Answer> played) {
    CommandRun.Answer how = CommandRun.Answer.NOT_EMULATED;
    int pid = 0;
    try {
      Player.Answer answer = played.get().orThrow();
      how =
          answer.results().containsKey("answered_by_stub")
              ? CommandRun.Answer.STUB
              : CommandRun.Answer.REAL;
      pid = Integer.parseInt(answer.results().getOrDefault("pid", "0"));
    } catch (MissException miss) {
      job.outputs.fail(String.valueOf(miss.getMessage()));
    } catch (OsException e) {
      job.neverStarts();
      commandLog.add(
          spec.arguments(),
          spec.directory(),
          backend.scheduler().now(),
          CommandRun.Answer.NOT_FOUND);
      throw e;
    }
    jobs.add(job);
    job.begin(
        pid, commandLog.add(spec.arguments(), spec.directory(), backend.scheduler().now(), how));
    return job;
  }

  private void stop() {
    uptime.stop();
    cgroup.stop();
  }
}
