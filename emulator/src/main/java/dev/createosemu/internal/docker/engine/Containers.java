package dev.createosemu.internal.docker.engine;

import dev.createosemu.internal.docker.agent.PythonProgram;
import dev.createosemu.internal.machine.BackendException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts and names one emulator's containers. Thread-safe. */
public final class Containers {
  static final String LABEL = "dev.createosemu.guest";

  /** The emulator's id, which begins with the second of its start, and then its process id. */
  private static final Pattern NAME =
      Pattern.compile("createos-(([0-9a-f]{8})[0-9a-f]{8})-\\d+-(keeper|sandbox)-\\d+");

  private static final Duration LONGEST_START = Duration.ofMinutes(2);

  private final Engine engine;
  private final String prefix =
      String.format(
          Locale.ROOT,
          "createos-%08x%08x-%d-",
          Instant.now().getEpochSecond(),
          ThreadLocalRandom.current().nextInt(),
          ProcessHandle.current().pid());
  private final Set<Container> live = ConcurrentHashMap.newKeySet();
  private long lastNumber;
  private boolean closed;

  public Containers(Engine engine) {
    this.engine = engine;
  }

  public Container startKeeper(List<String> options, String image) {
    return start("keeper", options, image, PythonProgram.KEEPER);
  }

  public Container startSandbox(List<String> options, String image) {
    return start("sandbox", options, image, PythonProgram.AGENT);
  }

  public List<Container> live() {
    return live.stream().filter(Container::isAlive).toList();
  }

  /** Starts no more, and blocks until all are gone. */
  public void close() {
    synchronized (this) {
      closed = true;
    }
    live.stream()
        .map(each -> CompletableFuture.runAsync(each::remove, Engine.THREADS))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /**
   * Removes what the engine had made but not yet started when its client was killed, since that
   * never ends by itself. Only the engine is asked, so emulators on other machines are safe.
   */
  public void removeAbandoned() {
    String listing =
        engine
            .attempt(
                "ps", "--all", "--filter", "label=" + LABEL, "--format", "{{.Names}} {{.State}}")
            .out();
    for (String name : abandonedIn(listing, Instant.now())) {
      engine.attempt("container", "rm", "--volumes", name);
    }
  }

  /** An emulator lives while a container of its runs, or while its keeper may yet be starting. */
  static List<String> abandonedIn(String listing, Instant now) {
    Map<String, List<String>> byEmulator = new HashMap<>();
    Set<String> living = new HashSet<>();
    for (String line : listing.lines().toList()) {
      Matcher name = NAME.matcher(line);
      if (name.lookingAt()) {
        byEmulator.computeIfAbsent(name.group(1), id -> new ArrayList<>()).add(name.group());
        boolean isYoung =
            Instant.ofEpochSecond(Long.parseLong(name.group(2), 16))
                .plus(LONGEST_START)
                .isAfter(now);
        if (line.endsWith(" running") || (isYoung && name.group(3).equals("keeper"))) {
          living.add(name.group(1));
        }
      }
    }
    byEmulator.keySet().removeAll(living);
    return byEmulator.values().stream().flatMap(List::stream).toList();
  }

  private Container start(String role, List<String> options, String image, PythonProgram program) {
    Container container;
    synchronized (this) {
      if (closed) {
        throw new BackendException("the emulator is closed");
      }
      container =
          new Container(engine, prefix + role + "-" + ++lastNumber, options, image, program);
      live.add(container);
    }
    var unused = container.onExit().thenRun(() -> live.remove(container));
    return container;
  }
}
