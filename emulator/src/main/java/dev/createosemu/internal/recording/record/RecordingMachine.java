package dev.createosemu.internal.recording.record;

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
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.Skipping;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/** Passes each call on to a real machine, and notes it in a transcript. */
final class RecordingMachine implements Machine {
  final Transcript transcript;
  final Machine real;

  private final RecordingBackend backend;
  private final Calls calls;
  private final Hypervisor host;
  private final RecordingHypervisor tap;
  private long diskBytes;

  RecordingMachine(
      RecordingBackend backend,
      Transcript transcript,
      Hypervisor host,
      Function<Hypervisor, Machine> making) {
    this.backend = backend;
    this.calls = backend.calls();
    this.transcript = transcript;
    this.host = host;
    this.tap = new RecordingHypervisor(host, transcript, calls, backend.context().stubs());
    this.real = making.apply(tap);
  }

  @Override
  public Pending<Done> ready() {
    return real.ready();
  }

  @Override
  public void resume() {
    transcript.call(calls.resume(host));
    real.resume();
  }

  @Override
  public void pause() {
    if (real.isRunning()) {
      transcript.call(calls.plain(Kind.PAUSE, ""));
    }
    real.pause();
  }

  @Override
  public Pending<Done> powerOff() {
    transcript.end();
    return real.powerOff();
  }

  @Override
  public void destroy() {
    transcript.end();
    real.destroy();
  }

  @Override
  public boolean isRunning() {
    return real.isRunning();
  }

  @Override
  public Duration uptime() {
    return real.uptime();
  }

  @Override
  public Pending<Job> start(JobSpec spec, JobStreams streams) {
    Entry run = transcript.call(calls.run(spec, streams, host));
    Set<String> stubbed = new TreeSet<>(backend.context().stubs().programs());
    if (!stubbed.isEmpty()) {
      run.with("stubbed", String.join("\n", stubbed));
    }
    var job = new RecordingJob(transcript, calls, run, streams);
    return tap.starting(run, job, () -> real.start(spec, job.tappedStreams()))
        .handle(started -> job.follow(answer(run, started)));
  }

  @Override
  public <T> Pending<T> withFiles(Function<GuestFiles, T> work) {
    return recorded(work, real::withFiles);
  }

  @Override
  public <T> Pending<T> withFilesAlongside(Function<GuestFiles, T> work) {
    return recorded(work, real::withFilesAlongside);
  }

  @Override
  public Pending<Optional<Endpoint>> connect(int port) {
    List<Entry> place = transcript.reserve();
    var probe = new Entry(calls.plain(Kind.PROBE, Integer.toString(port)), null).with("port", port);
    return real.connect(port)
        .map(
            endpoint -> {
              transcript.fill(place, endpoint.isEmpty() ? probe.with("refused", true) : probe);
              return endpoint.map(
                  it -> new RecordingEndpoint(it, port, transcript, calls, place::clear));
            });
  }

  @Override
  public Pending<List<Integer>> listeningPorts() {
    Entry look = transcript.call(calls.plain(Kind.LOOK, "ports"));
    return real.listeningPorts()
        .map(
            ports -> {
              look.with(
                  "value", ports.stream().map(String::valueOf).collect(Collectors.joining("/")));
              return ports;
            });
  }

  @Override
  public Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath) {
    var disk = (RecordingBackend.Folder) folder;
    Entry mount = transcript.call(calls.mount(path, disk.name(), subPath));
    transcript.sharing.join(disk.sharing());
    return real.mount(path, disk.real(), subPath)
        .handle(
            result -> {
              SharedFolder.Mounted mounted = answer(mount, result);
              return () -> {
                transcript.call(calls.plain(Kind.UNMOUNT, path));
                mounted.unmount();
              };
            });
  }

  @Override
  public Machine copy(MachineSpec spec, Hypervisor newHost, boolean withMemory) {
    var own = new Transcript(backend, spec, newHost, transcript.now());
    own.call(calls.fork(spec, newHost, withMemory));
    return new RecordingMachine(
        backend, own, newHost, tapped -> real.copy(spec, tapped, withMemory));
  }

  /** A container's copy has no memory, so its jobs are not followed there. */
  @Override
  public void continueJobsIn(Machine copy, Collection<Job> except) {}

  @Override
  public Pending<DiskImage> saveDisk() {
    Entry save = transcript.call(calls.plain(Kind.SAVE_DISK, ""));
    Transcript.Point point = transcript.now();
    return real.saveDisk()
        .handle(
            result -> {
              DiskImage disk = answer(save, result);
              save.with("bytes", disk.sizeBytes());
              return new RecordingBackend.Image(disk, point);
            });
  }

  @Override
  public void resizeDisk(long bytes) {
    transcript.call(calls.plain(Kind.RESIZE_DISK, Long.toString(bytes)));
    real.resizeDisk(bytes);
  }

  @Override
  public long usedDiskBytes() {
    if (diskBytes != real.usedDiskBytes()) {
      diskBytes = real.usedDiskBytes();
      transcript.output(Kind.DISK_USE, null, Long.toString(diskBytes));
    }
    return diskBytes;
  }

  @Override
  public Cgroup cgroup() {
    return real.cgroup();
  }

  @Override
  public CommandLog commandLog() {
    return real.commandLog();
  }

  @Override
  public RandomGenerator random() {
    return real.random();
  }

  @Override
  public void wake() {
    transcript.noteEgress();
    real.wake();
  }

  @Override
  public Skipping skipping(boolean strict, Consumer<String> log) {
    return Skipping.NONE;
  }

  private <T> Pending<T> recorded(
      Function<GuestFiles, T> work, Function<Function<GuestFiles, T>, Pending<T>> asking) {
    List<Entry> place = transcript.reserve();
    List<Entry> done = new ArrayList<>();
    return asking
        .apply(files -> RecordingFiles.work(backend, files, done, work))
        .handle(
            result -> {
              done.forEach(entry -> transcript.fill(place, entry));
              return result.get();
            });
  }

  /** Returns the result of a call, and notes its failure. */
  private <T> T answer(Entry call, Pending<T> result) {
    return RecordingFiles.noting(backend, call, result::get);
  }
}
