package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

final class Timeout extends Command {
  private static final int TIMED_OUT = 124;
  private static final List<Signal> PASSED_ON =
      List.of(Signal.HUP, Signal.INT, Signal.QUIT, Signal.TERM);

  Timeout() {
    super(
        Options.of("k|kill-after= s|signal= v|verbose foreground preserve-status").beforeOperands(),
        Launching.OWN_FAILURE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands(2);
    Duration limit = Quantities.duration(operands.get(0));
    Duration grace = Quantities.duration(call.args().value("k", "0"));
    Signal signal = Launching.signal(call.args().value("s", "TERM"));
    GuestProcess child = start(call, operands.subList(1, operands.size()));
    boolean timedOut = !endsWithin(call, child, limit);
    if (timedOut) {
      send(call, child, signal);
      if (!endsWithin(call, child, grace)) {
        send(call, child, Signal.KILL);
      }
    }
    ExitStatus status = call.process().waitFor(child);
    boolean ownCode =
        call.args().has("preserve-status")
            || status.signal() == Signal.KILL
            || BusyBox.provides(call.process(), "timeout");
    return timedOut && !ownCode ? TIMED_OUT : status.code();
  }

  private static GuestProcess start(Invocation call, List<String> command) {
    GuestProcess process = call.process();
    if (!call.args().has("foreground")) {
      process.leadNewGroup();
    }
    PASSED_ON.forEach(process.signals()::intercept);
    try {
      return process.start(Launch.of(command));
    } catch (OsException e) {
      throw Launching.cannotRun(command.get(0), e);
    }
  }

  /** Waits for the child, for ever if the limit is zero, and passes signals on meanwhile. */
  private static boolean endsWithin(Invocation call, GuestProcess child, Duration limit) {
    GuestProcess process = call.process();
    Duration start = process.kernel().uptime();
    while (!child.hasEnded()) {
      Duration left =
          limit.isZero() || Micros.of(limit) >= Micros.NEVER
              ? Micros.toDuration(Micros.NEVER)
              : limit.minus(process.kernel().uptime().minus(start));
      if (!process.await(() -> child.hasEnded() || process.signals().hasPending(), left)) {
        return false;
      }
      Signal received = process.signals().takePending();
      if (received != null) {
        send(call, child, received);
      }
    }
    return true;
  }

  private static void send(Invocation call, GuestProcess child, Signal signal) {
    GuestProcess process = call.process();
    if (call.args().has("v")) {
      String program = call.args().operands().get(1);
      call.warn("sending signal " + signal + " to command '" + program + "'");
    }
    Set<GuestProcess> targets = new LinkedHashSet<>(List.of(child));
    if (!call.args().has("foreground")) {
      targets.addAll(process.kernel().group(process.groupId()));
    }
    targets.remove(process);
    for (GuestProcess target : targets) {
      target.signal(signal);
      target.signal(Signal.CONT);
    }
    if (signal == Signal.KILL && !call.args().has("foreground")) {
      // It signals its whole group, and cannot ignore this one.
      process.kill(process, signal);
    }
  }
}
