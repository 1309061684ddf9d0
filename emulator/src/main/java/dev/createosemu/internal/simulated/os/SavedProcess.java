package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fork or a save can carry of a process.
 *
 * @param streams its first three descriptors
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
    @Nullable Past past) {

  record Past(int parentPid, Instant startedAt, boolean stopped, List<Long> logEntries) {}

  /** One of the job's own streams, a file of the root disk, or with neither {@code /dev/null}. */
  record Descriptor(@Nullable Integer standard, FileHandle.@Nullable Saved file) {
    Handle openIn(ProcessTree tree) {
      if (standard != null) {
        return tree.stdio().get(standard);
      }
      return file == null ? Devices.nullDevice() : FileHandle.restore(file, tree.kernel());
    }
  }

  static List<Descriptor> streamsOf(GuestProcess process) {
    return IntStream.range(0, 3).mapToObj(fd -> describe(process.fds().find(fd), process)).toList();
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
        null);
  }

  /** Returns a process that has yet to be told to go on. */
  GuestProcess createIn(ProcessTree tree) {
    Program rest = continuation == null ? process -> 0 : continuation;
    var process =
        new GuestProcess(tree, pid, null, context, new Executable(name, rest, arguments, null));
    for (int fd = 0; fd < streams.size(); fd++) {
      process.fds().install(fd, streams.get(fd).openIn(tree));
    }
    return process;
  }

  private static Descriptor describe(@Nullable Handle handle, GuestProcess process) {
    for (int standard = 0; standard <= 2; standard++) {
      if (process.tree().stdio().get(standard).equals(handle)) {
        return new Descriptor(standard, null);
      }
    }
    return new Descriptor(
        null, handle instanceof FileHandle file ? file.save(process.kernel()) : null);
  }
}
