package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Continuation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code stress}. Its workers only declare their load, so they cost the host nothing. */
final class Stress extends Command {
  Stress() {
    super(Options.of("c|cpu= m|vm= q|quiet t|timeout= vm-bytes= vm-hang= vm-keep"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    args.operands(0, 0);
    GuestProcess process = call.process();
    long cpuHogs = args.count("c", 0);
    long memoryHogs = args.count("m", 0);
    if (cpuHogs == 0 && memoryHogs == 0) {
      throw new CommandFailure("no workers were asked for; use --cpu or --vm");
    }
    long bytes = Quantities.size(args.value("vm-bytes", "256M").replaceFirst("(?i)i?b$", ""));
    Duration limit = Quantities.duration(args.value("t", "inf").toLowerCase(Locale.ROOT));
    var run = new Run(process.uptime(), limit, args.has("q"));
    run.info(
        process, "dispatching hogs: %s cpu, 0 io, %s vm, 0 hdd".formatted(cpuHogs, memoryHogs));
    List<GuestProcess> workers = new ArrayList<>();
    for (long i = 0; i < cpuHogs; i++) {
      workers.add(process.start(Launch.fork(new Worker(run, 1, 0))));
    }
    for (long i = 0; i < memoryHogs; i++) {
      workers.add(process.start(Launch.fork(new Worker(run, args.has("vm-hang") ? 0 : 1, bytes))));
    }
    return run.supervise(process, workers);
  }

  /** Times are uptimes, which go on unbroken in a fork of the sandbox. */
  private record Run(Duration start, Duration limit, boolean quiet) {
    int supervise(GuestProcess process, List<GuestProcess> workers) {
      List<Integer> pids = workers.stream().map(GuestProcess::pid).toList();
      process.continueInForks(new Supervising(this, pids));
      process.await(
          () -> workers.stream().allMatch(GuestProcess::hasEnded) || !killed(workers).isEmpty());
      List<GuestProcess> killed = killed(workers);
      String completed = " run completed in " + elapsed(process).toSeconds() + "s";
      if (killed.isEmpty()) {
        info(process, "successful" + completed);
        return 0;
      }
      for (GuestProcess worker : killed) {
        int number = Objects.requireNonNull(signalOf(worker)).number();
        complain(process, "FAIL", "(425) <-- worker " + worker.pid() + " got signal " + number);
        complain(process, "WARN", "(427) now reaping child worker processes");
      }
      workers.forEach(worker -> worker.signal(Signal.USR1));
      complain(process, "FAIL", "(461) failed" + completed);
      return 1;
    }

    Duration elapsed(GuestProcess process) {
      return process.uptime().minus(start);
    }

    void info(GuestProcess process, String message) {
      if (!quiet) {
        process.out().println("stress: info: [" + process.pid() + "] " + message);
      }
    }

    private void complain(GuestProcess process, String level, String message) {
      if (!quiet) {
        process.err().println("stress: " + level + ": [" + process.pid() + "] " + message);
      }
    }

    private static List<GuestProcess> killed(List<GuestProcess> workers) {
      return workers.stream().filter(worker -> signalOf(worker) != null).toList();
    }

    private static @Nullable Signal signalOf(GuestProcess worker) {
      ExitStatus status = worker.exitStatus();
      return status == null ? null : status.signal();
    }
  }

  private record Supervising(Run run, List<Integer> pids) implements Continuation {
    @Override
    public int run(GuestProcess process) {
      return run.supervise(
          process,
          pids.stream().flatMap(pid -> Stream.ofNullable(process.kernel().process(pid))).toList());
    }
  }

  private record Worker(Run run, int cores, long memoryBytes) implements Continuation {
    @Override
    public int run(GuestProcess process) {
      process.continueInForks(this);
      process.workload().holdMemory(memoryBytes);
      process.workload().spin(cores);
      boolean endless = run.limit.isZero() || Micros.of(run.limit) >= Micros.NEVER;
      process.sleep(
          endless ? Micros.toDuration(Micros.NEVER) : run.limit.minus(run.elapsed(process)));
      return 0;
    }
  }
}
