package dev.createosemu.internal.docker.record;

import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.recording.Outcome;
import dev.createosemu.internal.recording.Placeholders;
import dev.createosemu.internal.resources.Traffic;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the outcome of one command, and tells of it as it becomes known. */
final class Take {
  private final Guest guest;
  private final long memoryLimitBytes;
  private final Placeholders placeholders;
  private final Consumer<Outcome> keeper;
  private final Transcript transcript = new Transcript();
  private final Traffic trafficBefore;
  private @Nullable Aftermath aftermath;
  private @Nullable ExitStatus status;
  private int openOutputs;
  private boolean onTerminal;
  private boolean hasInput;
  private boolean hadCompany;
  private boolean decided;

  Take(Guest guest, long memoryLimitBytes, Placeholders placeholders, Consumer<Outcome> keeper) {
    this.guest = guest;
    this.memoryLimitBytes = memoryLimitBytes;
    this.placeholders = placeholders;
    this.keeper = keeper;
    this.trafficBefore = guest.traffic();
  }

  JobStreams listenTo(JobStreams streams) {
    if (!(streams instanceof JobStreams.Pipes pipes)) {
      onTerminal = true;
      return streams;
    }
    openOutputs = 2;
    hasInput = pipes.hasInput();
    return new JobStreams.Pipes(
        hasInput,
        new Tap(Outcome.Descriptor.STDOUT, pipes.out()),
        new Tap(Outcome.Descriptor.STDERR, pipes.err()));
  }

  void begin() {
    if (onTerminal) {
      spoil("it ran on a terminal, as an interactive shell does");
    } else {
      keeper.accept(
          new Outcome.Unreplayable(
              "it was still running when the recording ended, as a server is"));
    }
  }

  void noteFailureToStart(Errno errno) {
    decide(new Outcome.NotStarted(errno));
  }

  /** Another command or an upload has touched the sandbox meanwhile. */
  void noteCompany() {
    hadCompany = true;
  }

  void noteInput(byte[] bytes) {
    if (hasInput && !decided) {
      transcript.add(Outcome.Descriptor.STDIN, bytes);
    }
  }

  void noteInputClosed() {
    if (hasInput) {
      hasInput = false;
      transcript.noteInputClosed();
    }
  }

  void noteSignal() {
    if (status == null) {
      spoil("it was sent a signal, as a server is when it is stopped");
    }
  }

  void noteExit(ExitStatus exitStatus) {
    status = exitStatus;
    hasInput = false;
    transcript.notePause();
  }

  void noteAftermath(Aftermath found) {
    aftermath = found;
    if (!found.obstacle().isEmpty()) {
      spoil(found.obstacle());
    } else if (hadCompany && !found.files().isEmpty()) {
      spoil(
          "files changed while it ran beside another command or an upload, so nobody can tell whose"
              + " work they are");
    }
    finishIfWhole();
  }

  private void finishIfWhole() {
    if (decided || aftermath == null || status == null || openOutputs > 0) {
      return;
    }
    if (transcript.isTooLong()) {
      spoil("its input and output came to more than 4 MiB");
      return;
    }
    decide(
        new Outcome.Ran(
            transcript.steps(placeholders),
            aftermath.files().stream().map(change -> change.mapText(placeholders::mask)).toList(),
            new Outcome.Cost(
                aftermath.cpuTime(),
                aftermath.memoryBytes(),
                memoryLimitBytes,
                guest.traffic().minus(trafficBefore)),
            status));
  }

  private void spoil(String reason) {
    decide(new Outcome.Unreplayable(reason));
  }

  private void decide(Outcome outcome) {
    if (!decided) {
      decided = true;
      keeper.accept(outcome);
    }
  }

  private final class Tap implements Sink {
    private final Outcome.Descriptor descriptor;
    private final Sink sink;

    Tap(Outcome.Descriptor descriptor, Sink sink) {
      this.descriptor = descriptor;
      this.sink = sink;
    }

    @Override
    public void accept(byte[] bytes) {
      transcript.add(descriptor, bytes);
      sink.accept(bytes);
    }

    @Override
    public boolean hasRoom() {
      return sink.hasRoom();
    }

    @Override
    public void close() {
      openOutputs--;
      finishIfWhole();
      sink.close();
    }
  }
}
