package dev.createosemu.internal.docker.record;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.recording.Invocation;
import dev.createosemu.internal.recording.Observer;
import dev.createosemu.internal.recording.Placeholders;
import dev.createosemu.internal.recording.RecordedCommand;
import dev.createosemu.internal.recording.Uploads;
import dev.createosemu.internal.time.Pending;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Records the commands of one container. */
public final class Recorder {
  private final Machine machine;
  private final Guest guest;
  private final Observer observer;
  private final Uploads uploads;
  private final RecordingFile file;
  private final Set<Take> underWay = new LinkedHashSet<>();
  private long uploadsBegun;
  private long uploadsEnded;

  public Recorder(Machine machine, Guest guest, Observer observer, RecordingFile file) {
    this.machine = machine;
    this.guest = guest;
    this.observer = observer;
    this.uploads = observer.newUploads();
    this.file = file;
  }

  public Uploads uploads() {
    return uploads;
  }

  public void noteUpload(String path, Pending<Pending.Done> end) {
    uploadsBegun++;
    end.whenDone(() -> uploadsEnded++);
    uploads.note(path);
    underWay.forEach(Take::noteCompany);
  }

  /** Starts a job through the starter, and records it if it is a caller's command. */
  public Pending<Job> start(
      JobSpec spec, JobStreams streams, Function<JobStreams, Pending<Job>> starter) {
    Observer.Sighting sighting = observer.see(machine, uploads, spec, streams).orElse(null);
    if (sighting == null) {
      return starter.apply(streams);
    }
    long endedBefore = uploadsEnded;
    int place = file.reserve();
    int watch = guest.link().newNumber();
    Placeholders placeholders = sighting.placeholders();
    return machine
        .withFiles(
            files -> {
              Invocation invocation = sighting.invocation(files).mapText(placeholders::mask);
              guest.link().call(Message.of("begin_watch").with("watch", watch));
              return invocation;
            })
        .then(
            invocation -> {
              List<String> masked = uploads.maskedNames();
              var take =
                  new Take(
                      guest,
                      machine.cgroup().allocation().memoryBytes(),
                      placeholders,
                      outcome ->
                          file.put(
                              place,
                              new RecordedCommand(
                                  invocation, masked, sighting.ordinals(), outcome)));
              if (uploadsBegun > endedBefore) {
                take.noteCompany();
              }
              return begin(take, watch, take.listenTo(streams), starter);
            });
  }

  private Pending<Job> begin(
      Take take, int watch, JobStreams streams, Function<JobStreams, Pending<Job>> starter) {
    underWay.add(take);
    if (underWay.size() > 1) {
      underWay.forEach(Take::noteCompany);
    }
    return starter
        .apply(streams)
        .handle(
            started -> {
              Job job;
              try {
                job = started.get();
              } catch (OsException e) {
                endWatch(take, watch);
                take.noteFailureToStart(e.errno());
                throw e;
              }
              if (machine.commandLog().lastAnswer().equals(Optional.of(CommandRun.Answer.STUB))) {
                // The same stub answers on replay.
                endWatch(take, watch);
                return job;
              }
              take.begin();
              return new RecordedJob(job, take, () -> collect(take, watch, job.pid()));
            });
  }

  private Pending<Aftermath> collect(Take take, int watch, int pid) {
    return machine
        .withFiles(files -> Aftermath.of(guest.link(), watch, pid, files))
        .handle(
            found -> {
              endWatch(take, watch);
              return found.hasFailed()
                  ? Aftermath.spoiltBy("its sandbox ended first, or its files could not be read")
                  : found.get();
            });
  }

  private void endWatch(Take take, int watch) {
    underWay.remove(take);
    guest.serve(() -> guest.link().send(Message.of("drop_watch").with("watch", watch)), () -> {});
  }
}
