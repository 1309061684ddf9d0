package dev.createosemu.internal.docker.record;

import dev.createosemu.internal.config.RecordingWriter;
import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.recording.FileChange;
import dev.createosemu.internal.text.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a job has left in its container, and what it used there.
 *
 * @param obstacle why it cannot be replayed, or empty
 */
record Aftermath(List<FileChange> files, Duration cpuTime, long memoryBytes, String obstacle) {
  private static final int MOST_FILES = 2000;
  private static final int MOST_BYTES = 4 << 20;

  static Aftermath spoiltBy(String obstacle) {
    return new Aftermath(List.of(), Duration.ZERO, 0, obstacle);
  }

  /** Asks the agent, which was told to watch before the job began. It blocks. */
  static Aftermath of(AgentLink link, int watch, int pid, GuestFiles files) {
    Message found =
        link.call(Message.of("end_watch").with("watch", watch).with("pid", pid)).part("value");
    if (found.flag("left_processes")) {
      return spoiltBy("it left a process running, as a server does");
    }
    if (found.integer("count") > MOST_FILES) {
      return spoiltBy("it changed more than " + MOST_FILES + " files");
    }
    List<FileChange> changes = new ArrayList<>();
    int room = MOST_BYTES;
    for (int i = 0; i < found.integer("count"); i++) {
      Message change = link.call(Message.of("next_change").with("watch", watch)).part("value");
      String path = change.text("path");
      Optional<FileChange.Kind> kind =
          Stream.of(FileChange.Kind.values())
              .filter(it -> it.name().equals(change.text("kind")))
              .findFirst();
      if (kind.isEmpty() || !RecordingWriter.isText(path + change.text("target"))) {
        return spoiltBy("it left a pipe, a socket, or a file whose name is not UTF-8");
      }
      String data =
          kind.get() == FileChange.Kind.FILE
              ? Bytes.toString(files.read(path, room + 1))
              : change.text("target");
      room -= data.length();
      if (room < 0) {
        return spoiltBy("it wrote more than 4 MiB of files");
      }
      var owner = new Identity(change.integer("uid"), change.integer("gid"));
      changes.add(new FileChange(kind.get(), path, change.integer("mode") & 07777, owner, data));
    }
    return new Aftermath(
        changes, Duration.ofMillis(found.count("cpu_millis")), found.count("memory"), "");
  }
}
