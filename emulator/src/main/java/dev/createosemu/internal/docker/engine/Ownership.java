package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names what this JVM makes on an engine, and removes what a dead one left. A name says where its
 * maker ran and as which process, because other emulators may share the engine, even from afar.
 */
public final class Ownership {
  public static final String LABEL = "dev.createosemu.guest";

  private static final Pattern NAME =
      Pattern.compile("createos-([hc])([0-9a-f]{12})-(\\d{1,18})-([0-9a-f]{8})-\\d+");
  private static final String THIS_JVM = UUID.randomUUID().toString().substring(0, 8);
  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  private final Engine engine;

  /**
   * {@code c} and the id of the container that this JVM is in, or {@code h} and a digest of its
   * host.
   */
  private final String place;

  public Ownership(Engine engine) {
    this.engine = engine;
    this.place = ownContainer().map(id -> "c" + id).orElseGet(() -> "h" + digest(hostIdentity()));
  }

  /** Returns a name that serves for a container, a volume or an image. */
  public String newName() {
    return String.join(
        "-",
        "createos",
        place,
        "" + ProcessHandle.current().pid(),
        THIS_JVM,
        "" + LAST_NUMBER.incrementAndGet());
  }

  public void sweep() {
    sweep(
        "{{.Names}}",
        List.of("container", "ls", "--all"),
        "container",
        "rm",
        "--force",
        "--volumes");
    // The newest are listed first, so an image goes before its parent.
    sweep("{{.Repository}}", List.of("image", "ls"), "image", "rm");
    sweep("{{.Name}}", List.of("volume", "ls"), "volume", "rm");
  }

  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8))
        .toString()
        .replace("-", "")
        .substring(0, 12);
  }

  private void sweep(String nameFormat, List<String> listing, String... removal) {
    Stream<String> options = Stream.of("--filter", "label=" + LABEL, "--format", nameFormat);
    List<String> orphans =
        engine
            .attempt(Stream.concat(listing.stream(), options).toArray(String[]::new))
            .out()
            .lines()
            .filter(this::isOrphan)
            .toList();
    if (!orphans.isEmpty()) {
      engine.attempt(Stream.concat(Stream.of(removal), orphans.stream()).toArray(String[]::new));
    }
  }

  private boolean isOrphan(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches() || parts.group(4).equals(THIS_JVM)) {
      return false;
    }
    if (place.equals(parts.group(1) + parts.group(2))) {
      long pid = Long.parseLong(parts.group(3));
      return pid == ProcessHandle.current().pid() || ProcessHandle.of(pid).isEmpty();
    }
    if (parts.group(1).equals("h")) {
      return false;
    }
    Engine.Result running =
        engine.attempt("container", "ls", "--quiet", "--filter", "id=" + parts.group(2));
    return running.succeeded() && running.out().isEmpty();
  }

  /** Docker names a container's host after its id, unless it is told otherwise. */
  private Optional<String> ownContainer() {
    return Optional.ofNullable(System.getenv("HOSTNAME"))
        .filter(name -> name.matches("[0-9a-f]{12}"))
        .filter(
            id -> engine.attempt("container", "inspect", "--format", "{{.Id}}", id).succeeded());
  }

  /** Differs wherever a process id would mean another process. */
  private static String hostIdentity() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"))
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException | InvalidPathException notLinux) {
      return System.getenv("COMPUTERNAME")
          + System.getProperty("user.home")
          + System.getProperty("os.name");
    }
  }
}
