package dev.createosemu.internal.simulated.stub;

import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.Step;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.net.FixedReply;
import dev.createosemu.internal.simulated.net.HttpServer;
import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.text.Bytes;

/** Plays a command stub as a guest process, so that signals, pauses and limits apply to it. */
public record StubProgram(CommandStub stub) implements Program {
  @Override
  public int run(GuestProcess process) {
    try {
      double busyCores = 0;
      for (Step step : stub.steps()) {
        busyCores = step instanceof Step.Use use ? use.load().cpuCores() : busyCores;
        perform(step, process, busyCores);
      }
    } catch (OsException e) {
      // The sandbox refused what the stub declares, so its declared success would be a lie.
      process.err().println(process.arguments().get(0) + ": " + e.reason());
      return 1;
    }
    try {
      return stub.handler().map(code -> new LambdaCall(process).run(code)).orElse(stub.exitCode());
    } catch (AssertionError e) {
      process.kernel().stubs().noteFailure(e);
      throw e;
    }
  }

  private static void perform(Step step, GuestProcess process, double busyCores) {
    if (step instanceof Step.Stdout out) {
      process.out().print(Bytes.fromText(out.text()));
      process.out().flush();
    } else if (step instanceof Step.Stderr err) {
      process.err().print(Bytes.fromText(err.text()));
    } else if (step instanceof Step.Wait wait) {
      process.sleep(wait.duration());
    } else if (step instanceof Step.Compute compute) {
      process.workload().work(compute.cores(), compute.cpuTime());
      process.workload().spin(busyCores);
    } else if (step instanceof Step.Use use) {
      process.workload().holdMemory(use.load().memoryBytes());
      process.workload().spin(busyCores);
    } else if (step instanceof Step.Transfer transfer) {
      Link link = Link.unlimited(process);
      if (!link.send(transfer.egressBytes()) || !link.receive(transfer.ingressBytes())) {
        throw Errno.ETIMEDOUT.exception();
      }
    } else if (step instanceof Step.WriteFile file) {
      LambdaCall.write(process, file.path(), file.content());
    } else if (step instanceof Step.Vanish) {
      // Through the queue, because a process cannot take its own machine down in mid-turn.
      process.kernel().scheduler().soon(process.kernel().hypervisor()::lost);
      process.await(() -> false);
    } else if (step instanceof Step.Serve serve) {
      HttpServer.serve(
          process, process.fds().listen(serve.port()), new FixedReply(serve.response()));
    }
  }
}
