package dev.createosemu.internal.docker.engine;

import dev.createosemu.internal.machine.MachineSpec;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A running {@code docker run}. The container ends when its input does, however this JVM ends. */
public final class Container {
  /** Where the world's volume is mounted. */
  public static final String SHARED = "/.createos/shared";

  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Engine engine;
  private final String name;
  private final Process process;
  private final CompletableFuture<String> complaints;

  /** What a container is made of. It gets no network, host path, host namespace or device. */
  public record Recipe(
      String name,
      String image,
      String volume,
      MachineSpec spec,
      long mostProcesses,
      String python) {}

  public Container(Engine engine, EngineInfo info, Recipe recipe) {
    this.engine = engine;
    this.name = recipe.name;
    this.process = engine.start(arguments(engine, info, recipe));
    this.complaints = Engine.collect(process.getErrorStream());
  }

  public InputStream output() {
    return process.getInputStream();
  }

  public OutputStream input() {
    return process.getOutputStream();
  }

  /** Makes an image of its files. The engine's own pause would outlive a killed JVM. */
  public void commitAs(String image) {
    engine.run("commit", "--pause=false", name, image);
  }

  /** Returns the size of what has been written over its image, or 0 if the engine cannot tell. */
  public long writtenBytes() {
    String size =
        engine.attempt("container", "inspect", "--size", "--format", "{{.SizeRw}}", name).out();
    return size.matches("\\d{1,18}") ? Long.parseLong(size) : 0;
  }

  /** Blocks until it is gone, by force if need be, and returns the last line of its errors. */
  public String awaitRemoval() {
    if (!Engine.endsWithin(process, GRACE) || process.exitValue() != 0) {
      engine.attempt("container", "rm", "--force", "--volumes", name);
      // If the engine was still making it, closed input will end it.
      if (!Engine.endsWithin(process, GRACE.multipliedBy(5))) {
        process.destroyForcibly();
        engine.attempt("container", "rm", "--force", "--volumes", name);
      }
    }
    return complaints.join().strip().lines().reduce((earlier, later) -> later).orElse("");
  }

  private static List<String> arguments(Engine engine, EngineInfo info, Recipe recipe) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "run",
                "--interactive",
                "--rm",
                "--sig-proxy=false",
                "--log-driver=none",
                "--no-healthcheck",
                "--name=" + recipe.name,
                "--label=" + Ownership.LABEL,
                "--hostname=" + recipe.spec.hostname(),
                "--network=none",
                "--init=false",
                "--user=0:0",
                "--workdir=/",
                // The agent sets the network up with these, and drops them before it runs anything.
                "--cap-add=NET_ADMIN",
                "--cap-add=NET_RAW",
                "--cap-drop=MKNOD",
                "--tmpfs=/run:rw,exec,mode=755",
                "--shm-size=256m",
                "--mount=type=volume,volume-nocopy,src="
                    + recipe.volume
                    + ",dst="
                    + SHARED
                    + ",volume-label="
                    + Ownership.LABEL));
    words.addAll(Loopback.options(engine, recipe.image));
    if (info.limitsCpu()) {
      words.add("--cpus=" + Math.min(recipe.spec.allocation().cpuCores(), info.cpus()));
    }
    if (info.limitsMemory()) {
      words.add("--memory=" + recipe.spec.allocation().memoryBytes());
      words.add("--memory-swap=" + recipe.spec.allocation().memoryBytes());
    }
    if (info.limitsProcesses()) {
      words.add("--pids-limit=" + recipe.mostProcesses);
    }
    words.addAll(List.of("--entrypoint=python3", recipe.image, "-IS", "-c", recipe.python));
    return words;
  }
}
