package dev.createosemu.internal.control;

import dev.createosemu.internal.config.ConfigFile;
import dev.createosemu.internal.config.RecordingDocument;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The file that the setting {@code record} names. It is replaced whole, or not at all. */
final class RecordingFile {
  private static final Pattern SALT = Pattern.compile("\"salt\"\\s*:\\s*\"(\\p{XDigit}{32})\"");

  private final Path path;
  private final String head;

  /** Refuses a file that is there and is no recording, or that could not be written. */
  RecordingFile(Path file) {
    this.path = file.toAbsolutePath();
    try {
      byte[] start = Files.exists(path) ? headOf(path) : new byte[0];
      new ConfigFile(file.toString(), start).requireReplaceableByRecording();
      head = Bytes.toString(start);
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.delete(Files.createFile(draft()));
    } catch (IOException e) {
      throw new IllegalArgumentException("record: " + file + " cannot be written: " + e, e);
    }
  }

  /** Returns the salt of the recording that is there. */
  Optional<String> salt() {
    return SALT.matcher(head).results().map(found -> found.group(1)).findFirst();
  }

  void replaceWith(Supplier<Recording> recording) {
    Path draft = draft();
    try {
      try {
        Recording whole = recording.get();
        try (Writer out = Files.newBufferedWriter(draft)) {
          RecordingDocument.write(whole, out);
        }
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | IllegalStateException e) {
      throw new IllegalStateException(path + " was not written: " + e.getMessage(), e);
    }
  }

  private Path draft() {
    return path.resolveSibling("." + path.getFileName() + "." + UUID.randomUUID());
  }

  private static byte[] headOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(ConfigFile.HEAD_BYTES);
    }
  }
}
