package dev.createosemu.internal.docker.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.config.RecordingWriter;
import dev.createosemu.internal.recording.Outcome;
import dev.createosemu.internal.recording.RecordedCommand;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** A recording on the host's disk, which is replaced whole after each change. Thread-safe. */
public final class RecordingFile {
  /** Both lie below what a config file may have, by enough for the marks of what did not fit. */
  private static final long MOST_BYTES = 12 << 20;

  private static final long MOST_LINES = 80_000;
  private static final double SHARE_WITH_MARKS = 1.25;

  private final Path path;
  private final Executor threads;
  private final Consumer<String> notices;
  private final List<String> entries = new ArrayList<>();
  private CompletableFuture<?> lastWrite = CompletableFuture.completedFuture(true);
  private long bytes;
  private long lines;
  private boolean writeIsDue;

  /** An earlier recording stays until the first command. Any other file is refused. */
  public RecordingFile(Path path, Executor threads, Consumer<String> notices) {
    this.path = path.toAbsolutePath();
    this.threads = threads;
    this.notices = notices;
    try {
      byte[] present = Files.exists(path) ? start() : new byte[0];
      if (present.length > 0
          && !squeezed(new String(present, UTF_8)).startsWith(squeezed(RecordingWriter.HEAD))) {
        throw new IllegalArgumentException(
            "record: " + path + " is not a recording of this version, so it is not replaced");
      }
      Files.createDirectories(Objects.requireNonNull(this.path.getParent()));
      if (present.length == 0) {
        replaceWith(List.of());
      } else {
        Files.delete(Files.createFile(draft()));
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("record: " + path + " cannot be written: " + e, e);
    }
  }

  /** Returns a place after all that were taken so far. */
  public synchronized int reserve() {
    entries.add("");
    return entries.size() - 1;
  }

  public void put(int place, RecordedCommand command) {
    var mark = new Outcome.Unreplayable("the recording was full");
    if (!tryToPut(place, RecordingWriter.entry(command), 1)
        && !tryToPut(place, RecordingWriter.entry(command.with(mark)), SHARE_WITH_MARKS)) {
      notices.accept(path + " is full, so a command is left out");
    }
  }

  /** Blocks until the disk has every change. */
  public void flush() {
    CompletableFuture<?> write;
    synchronized (this) {
      write = lastWrite;
    }
    write.join();
  }

  private synchronized boolean tryToPut(int place, String entry, double share) {
    String old = entries.get(place);
    long newBytes = bytes + entry.getBytes(UTF_8).length - old.getBytes(UTF_8).length;
    long newLines = lines + entry.lines().count() - old.lines().count();
    if (newBytes > MOST_BYTES * share || newLines > MOST_LINES * share) {
      return false;
    }
    bytes = newBytes;
    lines = newLines;
    entries.set(place, entry);
    if (!writeIsDue) {
      writeIsDue = true;
      lastWrite = lastWrite.thenRunAsync(this::write, threads);
    }
    return true;
  }

  private void write() {
    List<String> present;
    synchronized (this) {
      writeIsDue = false;
      present = entries.stream().filter(entry -> !entry.isEmpty()).toList();
    }
    try {
      replaceWith(present);
    } catch (IOException e) {
      notices.accept(path + " cannot be written, so it is out of date: " + e);
    }
  }

  private void replaceWith(List<String> present) throws IOException {
    Path draft = draft();
    try {
      Files.write(
          draft,
          RecordingWriter.file(present).getBytes(UTF_8),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.WRITE,
          StandardOpenOption.DSYNC);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path draft() {
    return path.resolveSibling("." + path.getFileName() + "." + UUID.randomUUID());
  }

  private byte[] start() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(4 * RecordingWriter.HEAD.length());
    }
  }

  /** A formatter or a checkout on Windows may have changed the spaces. */
  private static String squeezed(String json) {
    return json.replaceAll("[\\s\\uFEFF]", "");
  }
}
