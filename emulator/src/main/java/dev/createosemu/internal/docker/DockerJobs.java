package dev.createosemu.internal.docker;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.egress.GuestAuthorities;
import dev.createosemu.internal.docker.stub.Shims;
import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.time.Pending;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Starts one container's jobs, and tells each what the agent says of it. */
final class DockerJobs {
  private final Guest guest;
  private final WorkQueue workQueue;
  private final CommandLog log;
  private final Shims shims;
  private final DiskUse disk;
  private final Map<String, String> imageEnvironment;
  private final Map<Integer, DockerJob> live = new LinkedHashMap<>();

  DockerJobs(
      Guest guest,
      WorkQueue workQueue,
      CommandLog log,
      Shims shims,
      DiskUse disk,
      Map<String, String> imageEnvironment) {
    this.guest = guest;
    this.workQueue = workQueue;
    this.log = log;
    this.shims = shims;
    this.disk = disk;
    this.imageEnvironment = imageEnvironment;
  }

  Pending<Job> start(JobSpec spec, JobStreams streams) {
    shims.update().ifPresent(workQueue::send);
    Optional<String> ticket = shims.ticketFor(spec.arguments());
    var job = new DockerJob(guest, workQueue, spec.arguments(), streams);
    Message request =
        request(spec, ticket).with("job", job.number()).with("streams", job.streamNumbers());
    if (streams instanceof JobStreams.OnTerminal terminal) {
      request.with("rows", terminal.rows()).with("cols", terminal.columns());
    }
    live.put(job.number(), job);
    Answer answer = ticket.isPresent() ? Answer.STUB : Answer.REAL;
    return workQueue
        .later(() -> job.start(request, disk.largestFile()))
        .handle(pid -> begin(job, pid, spec, answer));
  }

  /** Takes an {@code exit} or a {@code foreground}, on the link's thread. */
  void hear(Message event) {
    int number = event.integer("job");
    Consumer<DockerJob> news;
    if (event.has("words")) {
      var running = new Job.Running(event.integer("pid"), event.words("words"));
      news = job -> job.noteForeground(running);
    } else {
      OptionalInt status =
          event.has("status") ? OptionalInt.of(event.integer("status")) : OptionalInt.empty();
      boolean isLast = event.flag("last");
      boolean isOverrun = disk.isOverrunAfter(event.count("store_growth"));
      news =
          job -> {
            if (isOverrun) {
              job.noteOverrun();
            }
            job.noteExit(status, isLast);
          };
    }
    guest.report(
        () -> {
          Optional.ofNullable(live.get(number)).ifPresent(news);
          live.values().removeIf(DockerJob::isOver);
        });
  }

  void deliver() {
    List.copyOf(live.values()).forEach(DockerJob::deliver);
  }

  void noteAllKilled() {
    List.copyOf(live.values()).forEach(job -> job.noteExit(OptionalInt.empty(), true));
  }

  private Job begin(DockerJob job, Pending<Integer> pid, JobSpec spec, Answer answer) {
    Instant now = guest.clock().scheduler().now();
    try {
      int leader = pid.get();
      job.started(leader, log.add(spec.arguments(), spec.directory(), now, answer)::ended);
      return job;
    } catch (OsException | Message.NonsenseException e) {
      live.remove(job.number());
      job.failedToStart();
      log.add(spec.arguments(), spec.directory(), now, Answer.NOT_FOUND);
      throw e instanceof OsException known ? known : Errno.EIO.exception();
    }
  }

  private Message request(JobSpec spec, Optional<String> ticket) {
    Map<String, String> environment = new LinkedHashMap<>(spec.environment());
    // The guest image's ENV stands in for the service's defaults, and yields to what a caller sets.
    imageEnvironment.forEach(
        (name, value) -> {
          if (Objects.equals(environment.get(name), Agent.ENVIRONMENT.get(name))) {
            environment.put(name, value);
          }
        });
    String searchPath =
        spec.searchPath().equals(Agent.PATH)
            ? imageEnvironment.getOrDefault("PATH", Agent.PATH)
            : spec.searchPath();
    String program = spec.arguments().get(0);
    List<String> candidates =
        program.contains("/") ? List.of(program) : Paths.along(searchPath, program);
    ticket.ifPresent(it -> environment.put(Shims.TICKET_VARIABLE, it));
    return Message.of("start")
        .with("arguments", spec.arguments())
        .with("candidates", ticket.isPresent() ? List.of(Shims.PROGRAM) : candidates)
        .with(
            "environment",
            environment.entrySet().stream().map(it -> it.getKey() + "=" + it.getValue()).toList())
        .with("needs_trust", GuestAuthorities.isNeededBy(guest))
        .with("directory", spec.directory())
        .with("uid", spec.user().uid())
        .with("gid", spec.user().gid());
  }
}
