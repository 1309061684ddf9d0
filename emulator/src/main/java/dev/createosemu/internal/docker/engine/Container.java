package dev.createosemu.internal.docker.engine;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.agent.PythonProgram;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A running {@code docker run}. The container ends when its input does, however this JVM ends. It
 * gets no network, host path, host namespace or device.
 */
public final class Container {
  /** Where the store is mounted, until a sandbox has its own root. */
  public static final String STORE = "/run/createos-store";

  private static final Duration LONGEST_START = Duration.ofMinutes(2);
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Engine engine;
  private final String name;
  private final Process process;
  private final CompletableFuture<String> complaints;
  private final CompletableFuture<Optional<Message>> greeting;
  private boolean isRemoved;

  Container(Engine engine, String name, List<String> options, String image, PythonProgram program) {
    this.engine = engine;
    this.name = name;
    this.process = engine.start(arguments(name, options, image));
    this.complaints = Engine.collect(process.getErrorStream());
    this.greeting =
        CompletableFuture.supplyAsync(() -> greet(program), Engine.THREADS)
            .completeOnTimeout(Optional.empty(), LONGEST_START.toSeconds(), TimeUnit.SECONDS);
  }

  public String name() {
    return name;
  }

  /** Blocks until its program has started, and returns what that said. */
  public Optional<Message> greeting() {
    return greeting.join();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Hands its input and output to a link, once it has greeted. */
  public void connect(AgentLink link, AgentLink.Listener listener) {
    link.open(process.getInputStream(), process.getOutputStream(), listener, Engine.THREADS);
  }

  /** Blocks until it is gone, by force if need be, and returns what went wrong in it. */
  public synchronized String remove() {
    if (!isRemoved) {
      isRemoved = true;
      // On another thread, as closing waits for a write that the engine does not take.
      Engine.THREADS.execute(() -> Engine.closeInput(process));
      if (!Engine.endsWithin(process, GRACE) || process.exitValue() != 0) {
        removeByForce();
      }
    }
    String reason = Engine.reasonIn(complaints.join());
    return "exit code "
        + process.onExit().join().exitValue()
        + (reason.isEmpty() ? "" : ", " + reason);
  }

  CompletableFuture<?> onExit() {
    return process.onExit();
  }

  private void removeByForce() {
    engine.attempt("container", "rm", "--force", "--volumes", name);
    // If the engine was still making it, closed input will end it.
    if (!Engine.endsWithin(process, GRACE.multipliedBy(5))) {
      process.destroyForcibly();
      engine.attempt("container", "rm", "--force", "--volumes", name);
    }
  }

  private Optional<Message> greet(PythonProgram program) {
    try {
      process.getOutputStream().write(program.input(name, STORE));
      process.getOutputStream().flush();
      return Optional.of(Message.read(process.getInputStream()));
    } catch (IOException didNotStart) {
      return Optional.empty();
    }
  }

  private static List<String> arguments(String name, List<String> options, String image) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "run",
                "--interactive",
                "--rm",
                "--sig-proxy=false",
                "--log-driver=none",
                "--no-healthcheck",
                "--name=" + name,
                "--label=" + Containers.LABEL,
                "--network=none",
                "--init=false",
                "--user=0:0",
                "--workdir=/"));
    words.addAll(options);
    words.addAll(List.of("--entrypoint=python3", image, "-IS", "-c", PythonProgram.BOOTSTRAP));
    return words;
  }
}
