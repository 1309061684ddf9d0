package dev.createosemu.internal.platform.process;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.Job;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.exec.ExecRequest;
import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One sandbox's managed processes. */
public final class ProcessTable {
  private static final int MOST_RECORDS = 128;

  private static final long MOST_OUTPUT_BYTES = 32L << 20;
  private static final Comparator<ManagedProcess> OLDEST_FIRST =
      Comparator.comparing(ManagedProcess::createdAt).thenComparing(ManagedProcess::id);

  private final WorldContext context;
  private final Sandbox sandbox;
  private final Map<String, ManagedProcess> byId = new LinkedHashMap<>();
  private long eventCount;
  private long outputBytes;

  ProcessTable(WorldContext context, Sandbox sandbox) {
    this.context = context;
    this.sandbox = sandbox;
  }

  public List<ManagedProcess> list() {
    return byId.values().stream().sorted(OLDEST_FIRST).toList();
  }

  public ManagedProcess get(String id) {
    ManagedProcess process = byId.get(id);
    if (process == null) {
      throw Refusal.Kind.NOT_FOUND.about("error", "process_not_found");
    }
    return process.asked();
  }

  public Pending<ManagedProcess> create(ProcessSpec requested) {
    Map<String, String> environment = requested.command().environmentIn(sandbox, context.secrets());
    if (requested.terminal() != null && !sandbox.origin().envs().containsKey("TERM")) {
      environment.put("TERM", Agent.TERMINAL_TYPE);
    }
    return withDefaults(requested).then(spec -> start(spec, environment));
  }

  Sandbox sandbox() {
    return sandbox;
  }

  Instant now() {
    return context.now();
  }

  ProcessTable copyFor(Sandbox fork) {
    var copy = new ProcessTable(context, fork);
    copy.eventCount = eventCount;

    for (ManagedProcess original : byId.values()) {
      var process = new ManagedProcess(original.id(), original.spec(), copy, original.createdAt());
      process.startAsCopyOf(original);
      copy.keep(process);
    }
    return copy;
  }

  record Saved(List<ManagedProcess.Saved> byId, long eventCount) {}

  Saved save() {
    return new Saved(byId.values().stream().map(ManagedProcess::save).toList(), eventCount);
  }

  void restore(Saved saved) {
    eventCount = saved.eventCount;
    for (ManagedProcess.Saved each : saved.byId) {
      var process = new ManagedProcess(each.id(), each.spec(), this, each.createdAt());
      process.restore(each);
      keep(process);
    }
  }

  OutputLog newLog() {
    return new OutputLog(context.history(), change -> outputBytes += change);
  }

  void release() {
    byId.values().forEach(this::release);
  }

  void retain(OutputLog log, Stream stream, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += Sink.LARGEST_PIECE) {
      byte[] piece =
          bytes.length <= Sink.LARGEST_PIECE
              ? bytes
              : Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + Sink.LARGEST_PIECE));
      log.add(stream, piece, eventCount++);
    }

    while (outputBytes > MOST_OUTPUT_BYTES) {
      OutputLog oldest =
          byId.values().stream()
              .map(ManagedProcess::output)
              .min(Comparator.comparingLong(OutputLog::oldestAge))
              .orElseThrow();
      oldest.dropOldest();
    }
  }

  /**
   * The agent's times have nine decimals, which trips some clients. A manual clock's stay exact.
   */
  Instant withNanos(Instant time, String processId) {
    return context.clock().mode() == ClockMode.MANUAL
        ? time
        : time.plusNanos(Math.floorMod(processId.hashCode(), 1000));
  }

  private Optional<ManagedProcess> firstEnded() {
    return byId.values().stream().filter(ManagedProcess::hasTreeEnded).findFirst();
  }

  private Pending<ManagedProcess> start(ProcessSpec spec, Map<String, String> environment) {
    if (byId.size() >= MOST_RECORDS && firstEnded().isEmpty()) {
      throw Refusal.Kind.TOO_MANY.about("error", "process_limit_reached");
    }
    context.live().requireRoom(heapBytesOf(spec));
    String id = (spec.terminal() == null ? "proc_" : "pty_") + context.ids().token(16);
    var process = new ManagedProcess(id, spec, this, context.now());
    JobSpec job = spec.command().toSpec(environment).in(Bytes.fromText(spec.directory()));
    return sandbox.machine().start(job, process.streams()).handle(started -> add(process, started));
  }

  private ManagedProcess add(ManagedProcess process, Pending<Job> started) {
    try {
      process.follow(started.get());
    } catch (OsException e) {
      throw ProcessRefusals.operationFailed();
    } catch (BudgetExceededException e) {
      throw Refusal.Kind.INTERNAL.because(String.valueOf(e.getMessage()));
    }
    if (byId.size() >= MOST_RECORDS) {
      firstEnded()
          .ifPresent(
              evicted -> {
                byId.remove(evicted.id());
                release(evicted);
              });
    }
    keep(process);
    return process;
  }

  private void keep(ManagedProcess process) {
    byId.put(process.id(), process);
    context.live().note(process, heapBytesOf(process.spec()));
  }

  private void release(ManagedProcess process) {
    process.output().release();
    context.live().release(process);
  }

  /** The job has its own copy of each text. */
  private long heapBytesOf(ProcessSpec spec) {
    ExecRequest command = spec.command();
    return Footprint.PROCESS.bytes()
        + 2
            * (Footprint.of(command.command())
                + Footprint.of(command.args())
                + Footprint.of(command.env()))
        + Footprint.of(sandbox.origin().envs());
  }

  private Pending<ProcessSpec> withDefaults(ProcessSpec spec) {
    ExecRequest command = spec.command();
    boolean needsShell = command.command().isEmpty();
    if ((needsShell && (spec.terminal() == null || !command.args().isEmpty()))
        || command.holdsNul()
        || spec.directory().contains("\0")) {
      throw ProcessRefusals.invalid("invalid_process_spec");
    }
    String directory = spec.directory().isEmpty() ? "/root" : spec.directory();
    if (!needsShell) {
      return Pending.of(() -> new ProcessSpec(command, directory, spec.terminal()));
    }
    return sandbox
        .machine()
        .withFiles(Agent::loginShell)
        .map(
            shell -> {
              List<String> args = shell.endsWith("bash") ? List.of("-i", "-l") : List.of("-l");
              var login = new ExecRequest(shell, args, command.env());
              return new ProcessSpec(login, directory, spec.terminal());
            });
  }
}
