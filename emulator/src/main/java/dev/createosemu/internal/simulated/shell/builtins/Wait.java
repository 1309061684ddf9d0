package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.DeathNotices;
import dev.createosemu.internal.simulated.shell.run.Jobs;
import dev.createosemu.internal.simulated.shell.run.Programs;
import dev.createosemu.internal.simulated.shell.run.ShellJob;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@code wait}. A signal that has a trap ends it early. */
final class Wait {
  private final Call call;
  private final Jobs jobs;
  private @Nullable Signal interruption;

  Wait(Call call) {
    this.call = call;
    this.jobs = call.shell().jobs();
  }

  int run() {
    call.refuseInAsh("-n");
    Arguments arguments = call.parse(Options.of(call.isExtended() ? "f n p=" : ""));
    int status = 0;
    if (call.isExtended() && arguments.has("n")) {
      status = waitForAny(arguments);
    } else if (arguments.operands().isEmpty()) {
      waitForAll();
    } else {
      for (String operand : arguments.operands()) {
        status = interruption == null ? waitFor(operand) : status;
      }
    }
    return interruption == null ? status : ExitStatus.killedBy(interruption).code();
  }

  private void waitForAll() {
    ShellJob substitution = jobs.substitution();
    for (ShellJob job : jobs.own()) {
      if (interruption == null) {
        collect(job, false);
      }
    }
    if (substitution != null && interruption == null) {
      collect(substitution, false);
    }
  }

  private int waitForAny(Arguments arguments) {
    List<ShellJob> candidates =
        arguments.operands().isEmpty()
            ? jobs.own()
            : arguments.operands().stream().flatMap(each -> Stream.ofNullable(find(each))).toList();
    if (candidates.isEmpty()) {
      return Programs.NOT_FOUND;
    }
    interruption =
        call.shell().traps().awaitOrSignal(() -> candidates.stream().anyMatch(ShellJob::isDone));
    ShellJob done = candidates.stream().filter(ShellJob::isDone).findFirst().orElse(null);
    String variable = arguments.value("p");
    if (done != null && variable != null) {
      call.variables()
          .set(call.variables().require(variable), Integer.toString(done.last().pid()), false);
    }
    return done == null ? 0 : collect(done, true);
  }

  private int waitFor(String operand) {
    int pid = Names.smallNumber(operand);
    if (pid < 0 && !operand.startsWith("%")) {
      throw new CommandFailure("`" + operand + "': not a pid or valid job spec");
    }
    ShellJob job = find(operand);
    Integer status = job == null ? jobs.finishedStatus(pid) : Integer.valueOf(collect(job, true));
    if (status == null && call.isExtended()) {
      call.warn(
          pid < 0 ? operand + ": no such job" : "pid " + pid + " is not a child of this shell");
    }
    return status == null ? Programs.NOT_FOUND : status;
  }

  private @Nullable ShellJob find(String operand) {
    if (!operand.startsWith("%")) {
      return jobs.withProcess(Names.smallNumber(operand));
    }
    ShellJob job = jobs.find(operand);
    return job != null && jobs.own().contains(job) ? job : null;
  }

  private int collect(ShellJob job, boolean named) {
    boolean controlled = call.shell().children().hasJobControl();
    interruption =
        call.shell().traps().awaitOrSignal(() -> job.isDone() || (controlled && job.isStopped()));
    if (!job.isDone()) {
      return ExitStatus.killedBy(Signal.TSTP).code();
    }
    new DeathNotices(call.shell()).aboutAwaited(job, named);
    jobs.remove(job);
    return job.status(call.state().isOn(Option.PIPEFAIL));
  }
}
