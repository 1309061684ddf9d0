package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.Jobs;
import dev.createosemu.internal.simulated.shell.run.ShellJob;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.List;
import java.util.function.Consumer;

/** {@code jobs}, {@code fg}, {@code bg} and {@code disown}. */
final class JobControl {
  private JobControl() {}

  static ShellJob require(Call call, String specification) {
    ShellJob job = call.shell().jobs().find(specification);
    if (job == null) {
      throw call.state()
          .failure(Message.NO_SUCH_JOB, specification.isEmpty() ? "current" : specification);
    }
    return job;
  }

  static int jobs(Call call) {
    Arguments arguments = call.parse(Options.of("l p r s"));
    Jobs jobs = call.shell().jobs();
    call.shell().children().letJobsStart();
    List<ShellJob> chosen =
        (arguments.operands().isEmpty()
                ? jobs.listed().stream()
                : arguments.operands().stream().map(each -> require(call, each)))
            .filter(job -> !arguments.has("r") || !(job.isDone() || job.isStopped()))
            .filter(job -> !arguments.has("s") || job.isStopped())
            .toList();
    for (ShellJob job : chosen) {
      call.println(
          arguments.has("p")
              ? Integer.toString(job.processes().get(0).pid())
              : jobs.describe(job, arguments.has("l")));
    }
    if (!arguments.has("p")) {
      chosen.stream().filter(ShellJob::isDone).forEach(jobs::remove);
    }
    return 0;
  }

  static int foreground(Call call) {
    ShellJob job = controlled(call);
    call.println(job.text());
    call.process().out().flush();
    job.signal(Signal.CONT);
    return call.shell().children().waitInForeground(job);
  }

  static int background(Call call) {
    ShellJob job = controlled(call);
    job.signal(Signal.CONT);
    call.println("[" + job.number() + "]+ " + job.text() + " &");
    return 0;
  }

  static int disown(Call call) {
    Arguments arguments = call.parse(Options.of("a h r"));
    Jobs jobs = call.shell().jobs();
    Consumer<ShellJob> release = arguments.has("h") ? ShellJob::spareFromHangUp : jobs::remove;
    List<String> operands = arguments.operands();
    if (operands.isEmpty() && (arguments.has("a") || arguments.has("r"))) {
      jobs.own().stream().filter(job -> arguments.has("a") || !job.isStopped()).forEach(release);
      return 0;
    }
    return call.forEach(
        operands.isEmpty() ? List.of("") : operands,
        operand -> {
          ShellJob job = jobs.withProcess(Names.smallNumber(operand));
          release.accept(job == null ? require(call, operand) : job);
          return true;
        });
  }

  private static ShellJob controlled(Call call) {
    if (!call.shell().children().hasJobControl()) {
      throw new CommandFailure("no job control");
    }
    return require(call, call.operands().isEmpty() ? "" : call.operands().get(0));
  }
}
