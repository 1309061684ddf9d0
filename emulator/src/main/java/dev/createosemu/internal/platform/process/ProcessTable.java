package dev.createosemu.internal.platform.process;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.guest.fs.BudgetExceededException;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.image.Boot;
import dev.createosemu.internal.guest.os.Job;
import dev.createosemu.internal.guest.os.Sink;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.Refusal;
import dev.createosemu.internal.platform.exec.ExecRequest;
import dev.createosemu.internal.platform.exec.Stream;
import dev.createosemu.internal.platform.exec.StrictCommands;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One sandbox's managed processes. */
public final class ProcessTable {
  private static final int MOST_RECORDS = 128;
  private static final long MOST_OUTPUT_BYTES = 32L << 20;
  private static final Comparator<ManagedProcess> OLDEST_FIRST =
      Comparator.comparing(ManagedProcess::createdAt).thenComparing(ManagedProcess::id);

  private final Ground ground;
  private final Sandbox sandbox;
  private final Map<String, ManagedProcess> byId = new LinkedHashMap<>();
  private long eventCount;
  private long outputBytes;

  ProcessTable(Ground ground, Sandbox sandbox) {
    this.ground = ground;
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
    return process;
  }

  public ManagedProcess create(ProcessSpec requested) {
    Map<String, String> environment = sandbox.environmentWith(requested.command().env());
    ProcessSpec spec = withDefaults(requested);
    if (spec.terminal() != null && !sandbox.origin().envs().containsKey("TERM")) {
      environment.put("TERM", Boot.TERMINAL_TYPE);
    }
    ManagedProcess evicted = byId.size() < MOST_RECORDS ? null : oldestEnded();
    String id = (spec.terminal() == null ? "proc_" : "pty_") + ground.ids().token(16);
    var process = new ManagedProcess(id, spec, this, ground.now());
    try {
      var launch = spec.command().toLaunch(environment).directory(Bytes.fromText(spec.directory()));
      process.start(stdio -> sandbox.machine().launch(launch, stdio));
    } catch (OsException e) {
      throw ProcessRefusals.operationFailed();
    } catch (BudgetExceededException e) {
      throw Refusal.Kind.INTERNAL.because(String.valueOf(e.getMessage()));
    }
    if (evicted != null) {
      byId.remove(evicted.id());
      outputBytes -= evicted.output().bytes();
    }
    byId.put(id, process);
    return process;
  }

  Sandbox sandbox() {
    return sandbox;
  }

  StrictCommands strictCommands() {
    return new StrictCommands(ground.settings().strictCommands());
  }

  boolean manages(Job job) {
    return byId.values().stream().anyMatch(process -> process.job().equals(job));
  }

  ProcessTable copyFor(Sandbox fork) {
    var copy = new ProcessTable(ground, fork);
    copy.eventCount = eventCount;
    copy.outputBytes = outputBytes;
    for (ManagedProcess original : byId.values()) {
      var process = new ManagedProcess(original.id(), original.spec(), copy, original.createdAt());
      process.startAsCopyOf(original);
      copy.byId.put(process.id(), process);
    }
    return copy;
  }

  void retain(OutputLog log, Stream stream, byte[] bytes) {
    outputBytes -= log.bytes();
    for (int at = 0; at < bytes.length; at += Sink.LARGEST_PIECE) {
      byte[] piece =
          bytes.length <= Sink.LARGEST_PIECE
              ? bytes
              : Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + Sink.LARGEST_PIECE));
      log.add(stream, piece, eventCount++);
    }
    outputBytes += log.bytes();
    while (outputBytes > MOST_OUTPUT_BYTES) {
      OutputLog oldest =
          byId.values().stream()
              .map(ManagedProcess::output)
              .min(Comparator.comparingLong(OutputLog::oldestAge))
              .orElseThrow();
      outputBytes -= oldest.bytes();
      oldest.dropOldest();
      outputBytes += oldest.bytes();
    }
  }

  /**
   * The agent's times have nine decimals, which trips some clients. A manual clock's stay exact.
   */
  Instant withNanos(Instant time, String processId) {
    return ground.clock().mode() == ClockMode.MANUAL
        ? time
        : time.plusNanos(Math.floorMod(processId.hashCode(), 1000));
  }

  private ManagedProcess oldestEnded() {
    return byId.values().stream()
        .filter(ManagedProcess::hasTreeEnded)
        .findFirst()
        .orElseThrow(() -> Refusal.Kind.TOO_MANY.about("error", "process_limit_reached"));
  }

  private ProcessSpec withDefaults(ProcessSpec spec) {
    ExecRequest command = spec.command();
    boolean needsShell = command.command().isEmpty();
    if ((needsShell && (spec.terminal() == null || !command.args().isEmpty()))
        || command.holdsNul()
        || spec.directory().contains("\0")) {
      throw ProcessRefusals.invalid("invalid_process_spec");
    }
    if (needsShell) {
      String shell = Boot.loginShell(sandbox.machine());
      List<String> args = shell.endsWith("bash") ? List.of("-i", "-l") : List.of("-l");
      command = new ExecRequest(shell, args, command.env());
    }
    String directory = spec.directory().isEmpty() ? "/root" : spec.directory();
    return new ProcessSpec(command, directory, spec.terminal());
  }
}
