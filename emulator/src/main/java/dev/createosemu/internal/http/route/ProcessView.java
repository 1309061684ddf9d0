package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.platform.process.ManagedProcess;
import dev.createosemu.internal.platform.process.OutputLog;
import dev.createosemu.internal.platform.process.ProcessFrame;
import dev.createosemu.internal.platform.process.ProcessSpec;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Text;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A managed process on the wire. */
record ProcessView(
    String processId,
    String kind,
    String cmd,
    @JsonInclude(Include.NON_EMPTY) List<String> args,
    String cwd,
    @Nullable Foreground foreground,
    int pid,
    String state,
    boolean leaderExited,
    boolean treeExited,
    Instant createdAt,
    @JsonInclude(Include.ALWAYS) @Nullable Instant finishedAt,
    @JsonInclude(Include.ALWAYS) @Nullable Integer exitCode,
    @Nullable String signal,
    Output output,
    @Nullable String emulatorNote) {

  record Foreground(int pid, String cmd, @JsonInclude(Include.NON_EMPTY) List<String> args) {
    static Foreground of(Job.Running process) {
      List<String> words = process.arguments().stream().map(Bytes::toText).toList();
      return new Foreground(process.pid(), words.get(0), words.subList(1, words.size()));
    }
  }

  record Output(long oldestSeq, long newestSeq, long bytes) {}

  static ProcessView of(ManagedProcess process) {
    ProcessSpec spec = process.spec();
    Job.Running foreground = process.foreground();
    ExitStatus status = process.exitStatus();
    ProcessFrame.Exit exit = status == null ? null : ProcessFrame.Exit.of(status);
    OutputLog log = process.output();
    return new ProcessView(
        process.id(),
        spec.terminal() == null ? "process" : "pty",
        spec.command().command(),
        spec.command().args(),
        spec.directory(),
        foreground == null ? null : Foreground.of(foreground),
        process.pid(),
        Text.wireName(process.state()),
        status != null,
        process.hasTreeEnded(),
        process.createdAt(),
        process.finishedAt(),
        exit == null ? null : exit.exitCode(),
        exit == null ? null : exit.signal(),
        new Output(log.oldestSeq(), log.newestSeq(), log.bytes()),
        process.lossNote());
  }
}
