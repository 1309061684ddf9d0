package dev.createosemu.internal.docker.stub;

import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.Step;
import dev.createosemu.StubCall;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.wire.StubReplies;
import java.io.IOException;

/** Takes a shim through one stub. Its waits are real, as all time in a container is. */
record StubPlayer(Guest guest, Shim shim, CommandStub stub) {
  private static final int EXIT_CRASHED = 70;

  /** Returns the exit code. */
  int play() throws IOException {
    try {
      for (Step step : stub.steps()) {
        perform(step);
      }
    } catch (OsException e) {
      // The sandbox refused what the stub declares, so its declared success would be a lie.
      shim.print(2, Bytes.fromText(stub.program()) + ": " + e.reason() + "\n");
      return 1;
    }
    return stub.handler().map(this::run).orElse(stub.exitCode());
  }

  private int run(StubCall.Handler lambda) {
    try {
      return lambda.run(shim);
    } catch (Exception | AssertionError e) {
      if (e instanceof AssertionError failure) {
        guest.stubs().noteFailure(failure);
      }
      shim.print(
          2, Bytes.fromText("createos-emulator: " + stub.program() + " crashed: " + e + "\n"));
      return EXIT_CRASHED;
    }
  }

  private void perform(Step step) throws IOException {
    if (step instanceof Step.Stdout out) {
      shim.print(1, Bytes.fromText(out.text()));
    } else if (step instanceof Step.Stderr err) {
      shim.print(2, Bytes.fromText(err.text()));
    } else if (step instanceof Step.Wait wait) {
      shim.sleep(wait.duration());
    } else if (step instanceof Step.Compute work) {
      shim.order(
          Message.of("work")
              .with("cores", work.cores())
              .with("seconds", Micros.toSeconds(Micros.of(work.cpuTime()))));
    } else if (step instanceof Step.Use use) {
      shim.order(
          Message.of("use")
              .with("cores", use.load().cpuCores())
              .with("memory", use.load().memoryBytes()));
    } else if (step instanceof Step.Transfer transfer) {
      for (long left = transfer.egressBytes(); left > 0; ) {
        left -= guest.send(left);
      }
      if (transfer.ingressBytes() > 0) {
        guest.receive(transfer.ingressBytes());
      }
    } else if (step instanceof Step.WriteFile file) {
      shim.write(file.path(), file.content());
    } else if (step instanceof Step.Serve serve) {
      StubResponse response = serve.response();
      shim.order(
          Message.of("serve")
              .with("port", serve.port())
              .with("head", Bytes.toString(StubReplies.head(response).toBytes()))
              .with("data", Bytes.toString(response.body()))
              .with("zeros", response.size() - response.body().length));
    } else if (step instanceof Step.Vanish) {
      guest.report(guest.host()::lost);
    } else {
      throw new IllegalStateException("no container can play " + step);
    }
  }
}
