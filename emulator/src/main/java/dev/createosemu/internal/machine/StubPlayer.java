package dev.createosemu.internal.machine;

import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.Step;
import dev.createosemu.Load;
import dev.createosemu.StubCall;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.text.Bytes;
import java.time.Duration;

/**
 * Plays one run of a command stub. A back end says how its process does each thing; those methods
 * block, and throw {@link OsException} if the sandbox refuses.
 */
public abstract class StubPlayer {
  /** Returns the exit code. */
  public final int play(CommandStub stub) {
    try {
      stub.steps().forEach(this::perform);
    } catch (OsException e) {
      // The sandbox refused what the stub declares, so its declared success would be a lie.
      printError(name() + ": " + e.reason() + "\n");
      return 1;
    }
    return stub.handler().map(this::run).orElse(stub.exitCode());
  }

  private void perform(Step step) {
    if (step instanceof Step.Stdout out) {
      print(Bytes.fromText(out.text()));
    } else if (step instanceof Step.Stderr err) {
      printError(Bytes.fromText(err.text()));
    } else if (step instanceof Step.Wait wait) {
      sleep(wait.duration());
    } else if (step instanceof Step.Compute work) {
      compute(work.cores(), work.cpuTime());
    } else if (step instanceof Step.Use use) {
      use(use.load());
    } else if (step instanceof Step.Transfer bytes) {
      transfer(bytes.egressBytes(), bytes.ingressBytes());
    } else if (step instanceof Step.WriteFile file) {
      write(file.path(), file.content());
    } else if (step instanceof Step.Serve serve) {
      serve(serve.port(), serve.response());
    } else if (step instanceof Step.Vanish) {
      vanish();
    } else {
      throw new IllegalStateException("cannot play " + step);
    }
  }

  /** Returns what the process calls itself in an error, as a byte string. */
  protected abstract String name();

  protected abstract void print(String bytes);

  protected abstract void printError(String bytes);

  protected abstract void sleep(Duration duration);

  protected abstract void compute(double cores, Duration cpuTime);

  protected abstract void use(Load load);

  protected abstract void transfer(long egressBytes, long ingressBytes);

  protected abstract void write(String path, byte[] content);

  protected abstract void serve(int port, StubResponse response);

  protected abstract void vanish();

  /** Runs a test's lambda, and returns its exit code. */
  protected abstract int run(StubCall.Handler lambda);
}
