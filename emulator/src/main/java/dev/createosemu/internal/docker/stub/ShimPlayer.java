package dev.createosemu.internal.docker.stub;

import dev.createosemu.Load;
import dev.createosemu.StubCall;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.StubPlayer;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.wire.StubReplies;
import java.io.IOException;
import java.time.Duration;

/** Has a shim play a stub. Its waits are real, as all time in a container is. */
final class ShimPlayer extends StubPlayer {
  private static final int EXIT_CRASHED = 70;

  private final Guest guest;
  private final Shim shim;
  private final String program;

  ShimPlayer(Guest guest, Shim shim, String program) {
    this.guest = guest;
    this.shim = shim;
    this.program = program;
  }

  @Override
  protected String name() {
    return Bytes.fromText(program);
  }

  @Override
  protected void print(String bytes) {
    shim.print(1, bytes);
  }

  @Override
  protected void printError(String bytes) {
    shim.print(2, bytes);
  }

  @Override
  protected void sleep(Duration duration) {
    shim.sleep(duration);
  }

  @Override
  protected void compute(double cores, Duration cpuTime) {
    shim.order(
        Message.of("work")
            .with("cores", cores)
            .with("seconds", Micros.toSeconds(Micros.of(cpuTime))));
  }

  @Override
  protected void use(Load load) {
    shim.order(Message.of("use").with("cores", load.cpuCores()).with("memory", load.memoryBytes()));
  }

  @Override
  protected void transfer(long egressBytes, long ingressBytes) {
    try {
      for (long left = egressBytes; left > 0; ) {
        left -= guest.send(left);
      }
      if (ingressBytes > 0) {
        guest.receive(ingressBytes);
      }
    } catch (IOException containerEnded) {
      throw new Shim.KilledException();
    }
  }

  @Override
  protected void write(String path, byte[] content) {
    shim.write(path, content);
  }

  @Override
  protected void serve(int port, StubResponse response) {
    shim.order(
        Message.of("serve")
            .with("port", port)
            .with("head", Bytes.toString(StubReplies.head(response).toBytes()))
            .with("data", Bytes.toString(response.body()))
            .with("zeros", response.size() - response.body().length));
  }

  @Override
  protected void vanish() {
    guest.report(guest.host()::lost);
  }

  @Override
  protected int run(StubCall.Handler lambda) {
    try {
      return lambda.run(shim);
    } catch (Exception | AssertionError e) {
      if (e instanceof AssertionError failure) {
        guest.stubs().noteFailure(failure);
      }
      printError(Bytes.fromText("createos-emulator: " + program + " crashed: " + e + "\n"));
      return EXIT_CRASHED;
    }
  }
}
