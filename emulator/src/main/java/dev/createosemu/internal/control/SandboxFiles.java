package dev.createosemu.internal.control;

import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A test's way to a sandbox's files, which passes neither the API nor the meter. */
record SandboxFiles(Sandbox sandbox, MemoryLedger ledger) {
  private static final int MOST_BYTES_AT_ONCE = 1 << 30;

  Pending<Done> write(Map<String, byte[]> contents) {
    if (sandbox.status().isFinal()) {
      throw new WrongStatusException(sandbox, "only a live one takes files");
    }
    return sandbox
        .machine()
        .withFiles(
            files -> {
              contents.forEach((path, content) -> at(path, name -> write(files, name, content)));
              return Done.DONE;
            });
  }

  Pending<Optional<byte[]>> read(String path) {
    return reading(
        files ->
            at(path, name -> regularFile(files, name).map(info -> read(files, name, info.size()))));
  }

  /** Gives nothing unless a regular file is there. */
  Pending<Optional<GuestFiles.Reader>> open(String path) {
    return reading(
        files -> at(path, name -> regularFile(files, name).map(info -> files.open(name))));
  }

  /** The files that a machine had open have ended with it. */
  Pending<Done> close(GuestFiles.Reader reader) {
    if (sandbox.status().isFinal()) {
      return Pending.done();
    }
    return reading(
        files -> {
          reader.close();
          return Done.DONE;
        });
  }

  Pending<FilePreview> preview(String path) {
    return reading(files -> at(path, name -> preview(files, name)));
  }

  Pending<List<String>> list(String directory) {
    return reading(files -> at(directory, name -> list(files, name)));
  }

  <T> Pending<T> reading(Function<GuestFiles, T> work) {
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

  private byte[] read(GuestFiles files, String path, long size) {
    if (size > MOST_BYTES_AT_ONCE) {
      throw new IllegalArgumentException(
          Bytes.toText(path) + " is over 1 GiB, too large for an array; download it over HTTP");
    }
    // It is collected, and then copied.
    if (!ledger.hasRoomFor(2 * size)) {
      throw BudgetExceededException.forLackOfHeap(ledger);
    }
    return files.read(path, MOST_BYTES_AT_ONCE);
  }

  private static FilePreview preview(GuestFiles files, String path) {
    GuestFiles.Info info =
        regularFile(files, path)
            .orElseThrow(
                () -> new IllegalArgumentException(Bytes.toText(path) + " is no regular file"));
    byte[] start = files.read(path, FilePreview.MOST_BYTES);
    // A file under /proc has content but no size.
    return new FilePreview(
        Math.max(info.size(), start.length), Base64.getEncoder().encodeToString(start));
  }

  private static Optional<GuestFiles.Info> regularFile(GuestFiles files, String path) {
    return Optional.ofNullable(files.stat(path)).filter(info -> info.type() == FileType.REGULAR);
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
