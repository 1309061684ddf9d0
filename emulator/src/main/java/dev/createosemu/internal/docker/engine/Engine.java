package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.time.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the {@code docker} command, which brings contexts, credentials and Podman with it. */
public record Engine(String command) {
  public static final Engine ON_PATH = new Engine("docker");
  public static final Executor THREADS = Daemons.pool("createos-docker");

  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int MOST_OUTPUT_BYTES = 1 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern NO_REASON =
      Pattern.compile("|WARN.*|.*level=warning.*|Emulate Docker CLI.*|(See|Run) '.* --help'.*");

  /** How a command went. */
  public record Result(int exitCode, String out, String err) {
    public boolean succeeded() {
      return exitCode == 0;
    }

    public String reason() {
      return reasonIn(err);
    }
  }

  /** Returns what the command printed, or fails with what it complained of. */
  public String run(String... arguments) {
    Result result = attempt(arguments);
    if (!result.succeeded()) {
      throw new BackendException("docker " + arguments[0] + " failed: " + result.reason());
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

  /** Fails with one line that says what to do, unless an engine for Linux containers answers. */
  public void requireAnswer() {
    Result info = attempt("info", "--format", "{{json .}}");
    // Docker's client before 23 tells of a missing server only here, and exits with 0.
    JsonNode said = parse(info.succeeded() ? info.out : "{}");
    String reason = info.succeeded() ? said.at("/ServerErrors/0").asText() : info.reason();
    if (reason.toLowerCase(Locale.ROOT).contains("permission denied")) {
      throw new BackendException(
          "this user may not use the Docker engine; add it to the group docker, or set DOCKER_HOST"
              + " to an engine that it may use ("
              + reason
              + ")");
    }
    if (!info.succeeded() || !reason.isEmpty()) {
      throw new BackendException(
          "no Docker engine answers; start one, or set DOCKER_HOST, or use the simulated runtime ("
              + reason
              + ")");
    }
    if (said.path("OSType").asText().equals("windows")) {
      throw new BackendException("the Docker engine runs windows containers; switch it to Linux");
    }
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new BackendException("the docker command printed what is not JSON: " + json);
    }
  }

  /**
   * Returns the last of a command's complaints, without its warnings and its advice to read help.
   */
  static String reasonIn(String complaints) {
    List<String> lines =
        complaints
            .lines()
            .map(String::strip)
            .filter(NO_REASON.asMatchPredicate().negate())
            .toList();
    return String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
  }

  Process start(List<String> arguments) {
    try {
      return new ProcessBuilder(Stream.concat(Stream.of(command), arguments.stream()).toList())
          .start();
    } catch (IOException e) {
      throw new BackendException(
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
