package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Puts the members of an archive into the filesystem. Its failures are {@code OsException}s. */
final class Unpacker {
  private static final int HEAP_BYTES_PER_DIRECTORY = 128;

  private final Invocation call;
  private final Map<String, FileAttributes> directories = new LinkedHashMap<>();
  private long heldBytes;

  Unpacker(Invocation call) {
    this.call = call;
  }

  /** Its attributes wait for {@link #finish}, as filling it needs rights and changes its time. */
  void makeDirectory(String path, FileAttributes attributes) {
    if (!call.files().isDirectory(path)) {
      makeRoom(path);
      call.files().makeDirectory(path, 0777);
    }
    heldBytes += path.length() + HEAP_BYTES_PER_DIRECTORY;
    call.process().checkSize(heldBytes);
    directories.put(call.files().realPath(path), attributes);
  }

  void writeFile(String path, InputStream data) throws IOException {
    makeRoom(path);
    Descriptors fds = call.process().fds();
    try (Output output = fds.output(fds.open(path, OpenMode.CREATE_NEW))) {
      copy(data, output);
    }
  }

  void copy(InputStream data, OutputStream target) throws IOException {
    new MeteredInput(call.process(), data, MeteredInput.PLAIN).copyTo(target);
  }

  /** Makes the parents of a path, and removes what is at it. */
  void makeRoom(String path) {
    FileAccess files = call.files();
    if (files.lstatOrNull(path) != null) {
      files.remove(path);
    } else if (!files.isDirectory(Paths.parent(path))) {
      call.process().step(path.length());
      files.makeDirectories(Paths.parent(path));
    }
  }

  void finish() {
    List<String> paths = new ArrayList<>(directories.keySet());
    Collections.reverse(paths);
    for (String path : paths) {
      FileAttributes attributes = Objects.requireNonNull(directories.get(path));
      call.attempt(path + ": Cannot change mode", () -> attributes.applyTo(call, path));
    }
  }
}
