package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.time.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the {@code docker} command, which brings contexts, credentials and Podman with it. */
public record Engine(String command) {
  public static final Engine ON_PATH = new Engine("docker");
  public static final Executor THREADS = Daemons.pool("createos-docker");

  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int MOST_OUTPUT_BYTES = 1 << 20;

  /** How a command went. */
  public record Result(int exitCode, String out, String err) {
    public boolean succeeded() {
      return exitCode == 0;
    }
  }

  /** Returns what the command printed, or fails with what it complained of. */
  public String run(String... arguments) {
    Result result = attempt(arguments);
    if (!result.succeeded()) {
      throw new EngineException("docker " + arguments[0] + " failed: " + result.err);
    }
    return result.out;
  }

  public Result attempt(String... arguments) {
    Process process = start(List.of(arguments));
    CompletableFuture<String> out = collect(process.getInputStream());
    CompletableFuture<String> err = collect(process.getErrorStream());
    closeInput(process);
    if (!endsWithin(process, PATIENCE)) {
      process.destroyForcibly();
      return new Result(-1, "", "the engine did not answer");
    }
    return new Result(process.exitValue(), out.join().strip(), err.join().strip());
  }

  Process start(List<String> arguments) {
    try {
      return new ProcessBuilder(Stream.concat(Stream.of(command), arguments.stream()).toList())
          .start();
    } catch (IOException e) {
      throw new EngineException(
          "the docker runtime needs the docker command on PATH; install Docker, or use the"
              + " simulated runtime");
    }
  }

  /** Reads a stream to its end, and keeps the start. */
  static CompletableFuture<String> collect(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            byte[] start = stream.readNBytes(MOST_OUTPUT_BYTES);
            stream.transferTo(OutputStream.nullOutputStream());
            return new String(start, UTF_8);
          } catch (IOException e) {
            return "";
          }
        },
        THREADS);
  }

  static void closeInput(Process process) {
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyGone) {
      // Then it needs no telling.
    }
  }

  static boolean endsWithin(Process process, Duration patience) {
    return process
        .onExit()
        .thenApply(ended -> true)
        .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
