package dev.createosemu.internal.simulated.stub;

import dev.createosemu.internal.config.RecordingReader;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.JobStreams;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.recording.version1.Invocation;
import dev.createosemu.internal.recording.version1.Observer;
import dev.createosemu.internal.recording.version1.Outcome;
import dev.createosemu.internal.recording.version1.Placeholders;
import dev.createosemu.internal.recording.version1.Playlist;
import dev.createosemu.internal.recording.version1.Uploads;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.ProcessTree;
import dev.createosemu.internal.simulated.os.Stdio;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Answers one world's commands from a recording. What it lacks is left to the built-in shell. */
public final class Replay {
  private final Observer observer;
  private final Playlist playlist;
  private final Uploads uploads;

  public Replay(Backend.Context context, String recordedCommands) {
    this(context, new Playlist(RecordingReader.commands(recordedCommands)));
  }

  private Replay(Backend.Context context, Playlist playlist) {
    // Any other value is in an upload by chance, as a dummy such as "test" may well be.
    this(new Observer(context, playlist.maskedInUploads()::contains), playlist);
  }

  private Replay(Observer observer, Playlist playlist) {
    this.observer = observer;
    this.playlist = playlist;
    this.uploads = observer.newUploads();
  }

  /** Returns the same replay for another machine, which starts with this one's uploads. */
  public Replay copy() {
    var copy = new Replay(observer, playlist);
    copy.uploads.inherit(uploads);
    return copy;
  }

  public Uploads uploads() {
    return uploads;
  }

  /** Returns what launches a job: with the recording's answer, if it is a caller's command. */
  public Function<Stdio, ProcessTree> launcher(
      Machine machine, Kernel kernel, Launch launch, JobSpec spec, JobStreams streams) {
    Observer.Sighting sighting = observer.see(machine, uploads, spec, streams).orElse(null);
    if (sighting == null) {
      return stdio -> kernel.launch(launch, stdio);
    }
    Invocation asked = machine.withFiles(sighting::invocation).get();
    Placeholders placeholders = sighting.placeholders();
    var recorded = new AtomicBoolean();
    launch.standIn(
        () ->
            playlist
                .take(asked, sighting.ordinals(), placeholders)
                .map(
                    outcome -> {
                      recorded.set(true);
                      if (outcome instanceof Outcome.NotStarted failure) {
                        throw failure.errno().exception();
                      }
                      kernel.commandLog().noteReplay();
                      return new RecordedProgram(
                          asked.mapText(placeholders::mask), outcome, placeholders);
                    }));
    return stdio -> {
      try {
        ProcessTree tree = kernel.launch(launch, stdio);
        tree.failTestAtFirstGap(() -> playlist.explainMiss(asked, placeholders));
        return tree;
      } catch (OsException e) {
        if (!recorded.get()) {
          kernel.stubs().noteFailure(new AssertionError(playlist.explainMiss(asked, placeholders)));
        }
        throw e;
      }
    };
  }
}
