package dev.createosemu.internal.control;

import dev.createosemu.internal.config.RecordingDocument;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.record.Recorder;
import dev.createosemu.internal.recording.replay.ReplayBackend;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one emulator records or replays. It outlasts a reset. Thread-safe. */
public final class Recordings {
  private final Duration patience;
  private final Consumer<String> notices;
  private @Nullable Underway underway;
  private @Nullable Read lastRead;
  private boolean isDiscarded;
  private boolean hasAdvised;

  private record Underway(Recorder recorder, RecordingFile file) {}

  private record Read(String json, Recording recording) {}

  /** The patience is a replay's, with a call that comes before its turn. */
  public Recordings(Duration patience, Consumer<String> notices) {
    this.patience = patience;
    this.notices = notices;
  }

  /** Leaves the file as it is, since the run has failed. */
  public synchronized void discard() {
    isDiscarded = true;
  }

  /** Makes a real back end, which records if the settings say so. */
  synchronized Backend around(Backend.Context context, Supplier<Backend> real) {
    Path path = context.settings().record().orElse(null);
    if (path == null) {
      return real.get();
    }
    var file = underway == null ? new RecordingFile(path) : underway.file;
    Backend made = real.get();
    if (underway == null) {
      underway =
          new Underway(new Recorder(file.salt(), context.settings().varying(), notices), file);
    }
    return underway.recorder.around(made, context);
  }

  /** Returns the back end that replays what the settings hold, unless they hold no version 2. */
  synchronized Optional<Backend> replay(Backend.Context context) {
    if (context.settings().recordedCommands().isPresent() && !hasAdvised) {
      hasAdvised = true;
      notices.accept(
          "this recording is of version 1, which can miss a change to your job; record it again");
    }
    return context
        .settings()
        .recording()
        .map(json -> new ReplayBackend(read(json), context, patience, notices));
  }

  /** Writes what was recorded, once every world has ended. Fails if it cannot. */
  public synchronized void save() {
    Underway ended = underway;
    underway = null;
    if (ended != null && !isDiscarded) {
      ended.file.replaceWith(ended.recorder::recording);
    }
  }

  private Recording read(String json) {
    if (lastRead == null || !lastRead.json.equals(json)) {
      lastRead = new Read(json, RecordingDocument.read(json));
    }
    return lastRead.recording;
  }
}
