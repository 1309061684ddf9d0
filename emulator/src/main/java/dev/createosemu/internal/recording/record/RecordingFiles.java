package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.FileCalls;
import dev.createosemu.internal.recording.call.Payload;
import dev.createosemu.internal.text.Bytes;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Real files, whose use is noted. It may be on any thread, so it touches no transcript. */
final class RecordingFiles extends FileCalls {
  /** The calls of the present work. A reader or a writer outlives the work that opened it. */
  private static final ThreadLocal<List<Entry>> DONE = new ThreadLocal<>();

  private final RecordingBackend backend;
  private final GuestFiles real;

  private record Saved(SavedFolder real, UUID id) implements SavedFolder {
    @Override
    public void releaseIn(Machine machine) {
      real.releaseIn(((RecordingMachine) machine).real);
    }
  }

  private RecordingFiles(RecordingBackend backend, GuestFiles real) {
    super(backend.calls());
    this.backend = backend;
    this.real = real;
  }

  /** Does the work, and adds its calls to the list. */
  static <T> T work(
      RecordingBackend backend, GuestFiles real, List<Entry> done, Function<GuestFiles, T> work) {
    DONE.set(done);
    try {
      return work.apply(new RecordingFiles(backend, real));
    } finally {
      DONE.remove();
    }
  }

  /** Returns the result of a call, or notes its failure. */
  static <T> T noting(RecordingBackend backend, Entry call, Supplier<T> work) {
    try {
      return work.get();
    } catch (OsException e) {
      call.with(ERROR, e.errno());
      throw e;
    } catch (RuntimeException e) {
      cannotReplay(backend, call, "it failed with: " + e.getMessage());
      throw e;
    }
  }

  @Override
  protected Map<String, String> perform(Call call, Function<GuestFiles, Map<String, String>> work) {
    Entry entry = note(call);
    Map<String, String> results = noting(backend, entry, () -> work.apply(real));
    results.values().forEach(calls.variables()::noteOutput);
    entry.results.putAll(results);
    return results;
  }

  @Override
  public List<String> hooksIn(String directory) {
    List<String> names = real.hooksIn(directory);
    if (!names.isEmpty()) {
      note(hooksCall(directory)).with("value", String.join("/", names));
    }
    return names;
  }

  @Override
  public Writer upload(String path) {
    try {
      return new Upload(path, real.upload(path));
    } catch (OsException e) {
      note(refusedUpload(path)).with(ERROR, e.errno());
      throw e;
    }
  }

  @Override
  public Reader download(String path) {
    return reader(openCall(path, false), () -> real.download(path));
  }

  @Override
  public Reader open(String path) {
    return reader(openCall(path, true), () -> real.open(path));
  }

  @Override
  public SavedFolder save(String directory) {
    UUID id = UUID.randomUUID();
    Entry entry = note(calls.checkpoint("save " + directory, id));
    return new Saved(noting(backend, entry, () -> real.save(directory)), id);
  }

  @Override
  public void restore(String directory, SavedFolder folder) {
    var saved = (Saved) folder;
    change(
        calls.checkpoint("restore " + directory, saved.id),
        files -> files.restore(directory, saved.real));
  }

  private Reader reader(Call call, Supplier<Reader> opening) {
    Entry entry = note(call);
    Reader file = noting(backend, entry, opening);
    entry.with("info", textOf(file.info()));
    return new Download(entry, file);
  }

  private static Entry note(Call call) {
    var entry = new Entry(call, null);
    DONE.get().add(entry);
    return entry;
  }

  private static void cannotReplay(RecordingBackend backend, Entry call, String reason) {
    call.with(Event.CANNOT_REPLAY, reason);
    backend.warn(call, reason);
  }

  private final class Upload implements Writer {
    private final String path;
    private final Writer file;
    private final Payload content = new Payload();

    Upload(String path, Writer file) {
      this.path = path;
      this.file = file;
    }

    @Override
    public void append(byte[] buffer, int length) {
      try {
        file.append(buffer, length);
      } catch (RuntimeException e) {
        cannotReplay(backend, note(calls.plain(Kind.UPLOAD, path)), "it failed halfway");
        throw e;
      }
      content.add(Bytes.toString(buffer, 0, length));
    }

    @Override
    public void flush() {
      change(calls.write(Kind.UPLOAD, path, content), unused -> file.flush());
    }

    @Override
    public void close(boolean keep) {
      if (!keep) {
        note(abandonedUpload(path));
      }
      file.close(keep);
    }
  }

  /** It keeps as much as the caller reads, and says whether that was all. */
  private final class Download implements Reader {
    private final Entry entry;
    private final Reader file;
    private @Nullable StringBuilder content = new StringBuilder();

    Download(Entry entry, Reader file) {
      this.entry = entry;
      this.file = file;
    }

    @Override
    public Info info() {
      return file.info();
    }

    @Override
    public int read(byte[] buffer) {
      int count = file.read(buffer);
      StringBuilder kept = content;
      if (kept != null) {
        // Its whole size is asked for first, so that one which cannot fit is told of at once.
        long needed = Math.max(info().size(), kept.length() + (long) count);
        if (!backend.admits(
            needed - (kept.isEmpty() ? 0 : Math.max(info().size(), kept.length())))) {
          content = null;
          cannotReplay(backend, entry, RecordingBackend.FULL);
        } else if (count < 0) {
          keep(true);
        } else if (kept.append(Bytes.toString(buffer, 0, count)).length() == info().size()) {
          keep(true);
        }
      }
      return count;
    }

    @Override
    public void close() {
      keep(false);
      file.close();
    }

    private void keep(boolean isAll) {
      if (content != null) {
        String data = content.toString();
        content = null;
        calls.variables().noteOutput(data);
        entry.with(isAll ? "content" : "start", data);
      }
    }
  }
}
