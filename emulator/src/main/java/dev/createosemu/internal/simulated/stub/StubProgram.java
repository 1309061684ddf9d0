package dev.createosemu.internal.simulated.stub;

import dev.createosemu.CommandStub;
import dev.createosemu.Load;
import dev.createosemu.StubCall;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.StubPlayer;
import dev.createosemu.internal.simulated.net.FixedReply;
import dev.createosemu.internal.simulated.net.HttpServer;
import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Program;
import java.time.Duration;

/** Plays a command stub as a guest process, so that signals, pauses and limits apply to it. */
public record StubProgram(CommandStub stub) implements Program {
  @Override
  public int run(GuestProcess process) {
    return new Player(process).play(stub);
  }

  private static final class Player extends StubPlayer {
    private final GuestProcess process;
    private double busyCores;

    Player(GuestProcess process) {
      this.process = process;
    }

    @Override
    protected String name() {
      return process.arguments().get(0);
    }

    @Override
    protected void print(String bytes) {
      process.out().print(bytes);
      process.out().flush();
    }

    @Override
    protected void printError(String bytes) {
      process.err().print(bytes);
    }

    @Override
    protected void sleep(Duration duration) {
      process.sleep(duration);
    }

    @Override
    protected void compute(double cores, Duration cpuTime) {
      process.workload().work(cores, cpuTime);
      process.workload().spin(busyCores);
    }

    @Override
    protected void use(Load load) {
      busyCores = load.cpuCores();
      process.workload().holdMemory(load.memoryBytes());
      process.workload().spin(busyCores);
    }

    @Override
    protected void transfer(long egressBytes, long ingressBytes) {
      Link link = Link.unlimited(process);
      if (!link.send(egressBytes) || !link.receive(ingressBytes)) {
        throw Errno.ETIMEDOUT.exception();
      }
    }

    @Override
    protected void write(String path, byte[] content) {
      LambdaCall.write(process, path, content);
    }

    @Override
    protected void serve(int port, StubResponse response) {
      HttpServer.serve(process, process.fds().listen(port), new FixedReply(response));
    }

    @Override
    protected void vanish() {
      // Through the queue, because a process cannot take its own machine down in mid-turn.
      process.kernel().scheduler().soon(process.kernel().hypervisor()::lost);
      process.await(() -> false);
    }

    @Override
    protected int run(StubCall.Handler lambda) {
      try {
        return new LambdaCall(process).run(lambda);
      } catch (AssertionError e) {
        process.kernel().stubs().noteFailure(e);
        throw e;
      }
    }
  }
}
