package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fork or a save can carry of a process.
 *
 * @param streams its first three descriptors, and those that hold a lock
 * @param past null in a fork, where it starts as an orphan with no entry in the log
 */
record SavedProcess(
    int pid,
    int groupId,
    int sessionId,
    String name,
    List<String> arguments,
    Context context,
    List<Signal> ignored,
    List<Descriptor> streams,
    @Nullable Continuation continuation,
    @Nullable ExitStatus exitStatus,
    long unpaidNanos,
    @Nullable Past past) {

  record Past(int parentPid, Instant startedAt, boolean stopped, List<Long> logEntries) {}

  /** One of the job's own streams, a stored file, or with neither {@code /dev/null}. */
  record Descriptor(int fd, @Nullable Integer standard, FileHandle.@Nullable Saved file) {
    Handle openIn(ProcessTree tree, Map<FileHandle.Saved, Handle> opened) {
      if (standard != null) {
        return tree.stdio().get(standard);
      }
      return file == null
          ? Devices.nullDevice()
          : opened.computeIfAbsent(file, it -> FileHandle.restore(it, tree.kernel()));
    }
  }

  static List<Descriptor> streamsOf(GuestProcess process) {
    return IntStream.concat(IntStream.range(0, 3), process.fds().holdingLocks())
        .distinct()
        .mapToObj(fd -> describe(fd, process))
        .toList();
  }

  SavedProcess inFork() {
    return new SavedProcess(
        pid,
        groupId,
        sessionId,
        name,
        arguments,
        context,
        ignored,
        streams,
        continuation,
        exitStatus,
        unpaidNanos,
        null);
  }

  /**
   * Returns a process that has yet to be told to go on.
   *
   * @param opened the job's files so far, so that those which shared a position do so again
   */
  GuestProcess createIn(ProcessTree tree, Map<FileHandle.Saved, Handle> opened) {
    Program rest = continuation == null ? process -> 0 : continuation;
    var process =
        new GuestProcess(tree, pid, null, context, new Executable(name, rest, arguments, null));
    streams.forEach(each -> process.fds().install(each.fd, each.openIn(tree, opened)));
    return process;
  }

  private static Descriptor describe(int fd, GuestProcess process) {
    Handle handle = process.fds().find(fd);
    for (int standard = 0; standard <= 2; standard++) {
      if (process.tree().stdio().get(standard).equals(handle)) {
        return new Descriptor(fd, standard, null);
      }
    }
    return new Descriptor(
        fd, null, handle instanceof FileHandle file ? file.save(process.kernel()) : null);
  }
}
