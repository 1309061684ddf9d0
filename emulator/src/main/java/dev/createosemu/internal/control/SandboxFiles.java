package dev.createosemu.internal.control;

import dev.createosemu.Budget;
import dev.createosemu.Settings;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.HeapRoom;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A test's way to a sandbox's files, which passes neither the API nor the meter. */
record SandboxFiles(Sandbox sandbox, Settings settings) {

  Pending<Done> write(Map<String, byte[]> contents) {
    if (sandbox.status().isFinal()) {
      throw new WrongStatusException(sandbox, "only a live one takes files");
    }
    Pending<Done> written =
        sandbox
            .machine()
            .withFiles(
                files -> {
                  contents.forEach(
                      (path, content) -> at(path, name -> write(files, name, content)));
                  return Done.DONE;
                });
    contents.keySet().forEach(path -> sandbox.machine().noteUpload(Bytes.fromText(path), written));
    return written;
  }

  Pending<Optional<byte[]>> read(String path) {
    return reading(files -> at(path, name -> read(files, name)));
  }

  Pending<FilePreview> preview(String path) {
    return reading(files -> at(path, name -> preview(files, name)));
  }

  Pending<List<String>> list(String directory) {
    return reading(files -> at(directory, name -> list(files, name)));
  }

  private <T> Pending<T> reading(Function<GuestFiles, T> work) {
    if (!sandbox.status().isFinal()) {
      return sandbox.machine().withFiles(work);
    }
    GuestFiles files =
        sandbox
            .lastFiles()
            .orElseThrow(() -> new WrongStatusException(sandbox, "it left no files"))
            .open()
            .orElseThrow(
                () ->
                    new WrongStatusException(
                        sandbox, "its last files were dropped at the limit budgets.stored_bytes"));
    return Pending.of(() -> work.apply(files));
  }

  private static Done write(GuestFiles files, String path, byte[] content) {
    files.makeDirectories(Paths.parent(path));
    files.write(path, content);
    if (content.length >= 2 && content[0] == '#' && content[1] == '!') {
      files.changeMode(path, 0755);
    }
    return Done.DONE;
  }

  @SuppressWarnings("try") // A reservation is held, not used.
  private Optional<byte[]> read(GuestFiles files, String path) {
    long most = Math.min(settings.budget(Budget.MEMORY_BYTES), 1 << 30);
    GuestFiles.Info info = files.stat(path);
    if (info == null || info.type() != FileType.REGULAR) {
      return Optional.empty();
    }
    if (info.size() > most) {
      throw new BudgetExceededException(Budget.MEMORY_BYTES, most);
    }
    // It is collected, and then copied.
    try (var room =
        HeapRoom.OF_JVM
            .reserveNow(2 * info.size())
            .orElseThrow(BudgetExceededException::forLackOfHeap)) {
      return Optional.of(files.read(path, (int) most));
    } catch (OutOfMemoryError noStretchFree) {
      throw BudgetExceededException.forLackOfHeap();
    }
  }

  private static FilePreview preview(GuestFiles files, String path) {
    GuestFiles.Info info = files.stat(path);
    if (info == null || info.type() != FileType.REGULAR) {
      throw new IllegalArgumentException(Bytes.toText(path) + " is no regular file");
    }
    byte[] start = files.read(path, FilePreview.MOST_BYTES);
    // A file under /proc has content but no size.
    return new FilePreview(
        Math.max(info.size(), start.length), Base64.getEncoder().encodeToString(start));
  }

  private static List<String> list(GuestFiles files, String directory) {
    return files.list(directory).stream()
        .map(
            name ->
                Bytes.toText(name) + (files.isDirectory(Paths.join(directory, name)) ? "/" : ""))
        .toList();
  }

  private static <T> T at(String path, Function<String, T> action) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException("path must start with a slash, but was \"" + path + "\"");
    }
    try {
      return action.apply(Bytes.fromText(path));
    } catch (OsException | BudgetExceededException e) {
      throw new IllegalArgumentException(path + ": " + e.getMessage(), e);
    }
  }
}
