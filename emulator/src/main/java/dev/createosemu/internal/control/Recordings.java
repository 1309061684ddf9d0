package dev.createosemu.internal.control;

import dev.createosemu.Settings;
import dev.createosemu.internal.config.RecordingDocument;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.record.Recorder;
import dev.createosemu.internal.recording.replay.ReplayBackend;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one served world records or replays. It outlasts a reset. Thread-safe. */
public final class Recordings {
  private final Duration patience;
  private final Consumer<String> notices;
  private final boolean handsBack;
  private @Nullable Underway underway;
  private @Nullable Read lastRead;

  /** The root's, which a named world shares if it replays the same. */
  private @Nullable Read inherited;

  private boolean isDiscarded;
  private boolean hasAdvised;

  private record Underway(Recorder recorder, @Nullable RecordingFile file) {}

  private record Read(String json, Recording recording) {}

  /** The patience is a replay's, with a call that comes before its turn. */
  public Recordings(Duration patience, Consumer<String> notices) {
    this(patience, notices, false);
  }

  private Recordings(Duration patience, Consumer<String> notices, boolean handsBack) {
    this.patience = patience;
    this.notices = notices;
    this.handsBack = handsBack;
  }

  /** Returns those of a named world, which may record for {@link #text} and never for a file. */
  synchronized Recordings beside(boolean records) {
    var other = new Recordings(patience, notices, records);
    other.lastRead = lastRead;
    other.inherited = lastRead;
    other.hasAdvised = hasAdvised;
    return other;
  }

  boolean records(Settings settings) {
    return handsBack || settings.record().isPresent();
  }

  /** Leaves the file as it is, since the run has failed. */
  public synchronized void discard() {
    isDiscarded = true;
  }

  /** Makes a real back end, which records if the settings say so. */
  synchronized Backend around(Backend.Context context, Supplier<Backend> real) {
    Settings settings = context.settings();
    if (!records(settings)) {
      return real.get();
    }
    RecordingFile file =
        underway == null ? settings.record().map(RecordingFile::new).orElse(null) : underway.file;
    Backend made = real.get();
    if (underway == null) {
      Optional<String> salt =
          file == null ? settings.recording().map(json -> read(json).salt()) : file.salt();
      underway = new Underway(new Recorder(salt, settings.varying(), notices), file);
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
    String json = context.settings().recording().orElse(null);
    if (json == null) {
      return Optional.empty();
    }
    if (inherited == null || !inherited.json.equals(json)) {
      // Its text and its events. Each of many worlds may have been sent one.
      context.memory().open(Long.MAX_VALUE).add(2L * json.length());
    }
    return Optional.of(new ReplayBackend(read(json), context, patience, notices));
  }

  /** Writes what was recorded, once every world has ended. Fails if it cannot. */
  public synchronized void save() {
    Underway ended = underway;
    underway = null;
    if (ended != null && ended.file != null && !isDiscarded) {
      ended.file.replaceWith(ended.recorder::recording);
    }
  }

  /**
   * Returns the text of a file with what was recorded, once every world has ended.
   *
   * @throws IllegalStateException if it would hold a secret
   */
  public synchronized Optional<String> text() {
    if (underway == null) {
      return Optional.empty();
    }
    var text = new StringWriter();
    try {
      RecordingDocument.write(underway.recorder.recording(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Optional.of(text.toString());
  }

  private Recording read(String json) {
    if (lastRead == null || !lastRead.json.equals(json)) {
      lastRead = new Read(json, RecordingDocument.read(json));
    }
    return lastRead.recording;
  }
}
