package dev.createosemu.internal.config;

import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.ArgsMatch;
import dev.createosemu.CommandStub.Step;
import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;

/** Writes command stubs and URL stubs. */
public final class StubWriter {
  private StubWriter() {}

  public static Document command(CommandStub stub) {
    if (stub.handler().isPresent()) {
      throw new IllegalArgumentException(
          "the stub for "
              + stub.program()
              + " runs a lambda, which cannot cross to another process; declare its steps instead,"
              + " or use Emulator.start()");
    }
    return withoutLambda(stub);
  }

  /** Writes all of a stub that can be written. */
  public static Document withoutLambda(CommandStub stub) {
    return args(stub.argsMatch())
        .with("times", stub.mostUses())
        .with("program", stub.program())
        .with("steps", stub.steps().stream().map(StubWriter::step).toList())
        .with("exit_code", stub.exitCode());
  }

  public static Document url(UrlStub stub) {
    return response(stub.response())
        .with("url", stub.url())
        .with("method", stub.method())
        .with("times", stub.mostUses());
  }

  private static Document args(ArgsMatch match) {
    if (match instanceof ArgsMatch.Exact exact) {
      return Document.of("args", exact.args());
    } else if (match instanceof ArgsMatch.Prefix prefix) {
      return Document.of("args_starting_with", prefix.args());
    }
    return Document.of("args_matching", ((ArgsMatch.Regex) match).pattern());
  }

  private static Document step(Step step) {
    if (step instanceof Step.Stdout out) {
      return Document.of("stdout", out.text());
    } else if (step instanceof Step.Stderr err) {
      return Document.of("stderr", err.text());
    } else if (step instanceof Step.Wait wait) {
      return Document.of("wait", wait.duration());
    } else if (step instanceof Step.Compute work) {
      return Document.of(
          "compute", Document.of("cpu_time", work.cpuTime()).with("cores", work.cores()));
    } else if (step instanceof Step.Use use) {
      return Document.of(
          "use",
          Document.of("cpu_cores", use.load().cpuCores())
              .with("memory_bytes", use.load().memoryBytes()));
    } else if (step instanceof Step.Transfer transfer) {
      return Document.of(
          "transfer", SandboxWriter.traffic(transfer.egressBytes(), transfer.ingressBytes()));
    } else if (step instanceof Step.WriteFile file) {
      return Document.of("file", Document.file(file.path(), file.content()));
    } else if (step instanceof Step.Vanish) {
      return Document.of("vanish", true);
    }
    var serve = (Step.Serve) step;
    return Document.of("serve", response(serve.response()).with("port", serve.port()));
  }

  public static Document response(StubResponse response) {
    Document document =
        Document.of("status", response.status()).with("headers", response.headers());
    byte[] body = response.body();
    return body.length == response.size()
        ? document.withBytes("body", body)
        : document.with("size", response.size());
  }
}
