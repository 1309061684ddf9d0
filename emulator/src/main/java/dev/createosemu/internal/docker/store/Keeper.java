package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.engine.Containers;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.BackendException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one container that may mount. It holds the store: a state's volume, or else an anonymous one
 * that goes with its last container. One that dies is replaced. Thread-safe; calls block.
 */
public final class Keeper {
  private static final List<String> OPTIONS =
      List.of(
          // To mount, and to enter a sandbox's namespaces.
          "--cap-add=SYS_ADMIN",
          "--cap-add=SYS_CHROOT",
          // To see whether a process of any user works in a directory.
          "--cap-add=SYS_PTRACE",
          // An overlay marks a deleted file with a device.
          "--cap-add=MKNOD",
          // The default profiles forbid pivot_root and mount.
          "--security-opt=seccomp=unconfined",
          "--security-opt=apparmor=unconfined",
          "--security-opt=label=disable",
          // It forks for each call, and Podman's socket can take no limit for a limit of one.
          "--pids-limit=4096");

  private final Containers containers;
  private final String image;
  private final Consumer<String> notices;
  private final @Nullable StateVolume volume;

  /** How many worlds, saves and containers need each folder of the store. */
  private final Map<String, Integer> holds = new HashMap<>();

  /** Folders that no keeper has yet said it has removed. */
  private final Set<String> unremoved = ConcurrentHashMap.newKeySet();

  private final AtomicBoolean isReviving = new AtomicBoolean();
  private volatile Running running;
  private volatile boolean closed;

  /**
   * One container.
   *
   * @param storeNumber grows each time that the store is lost
   * @param controllers the cgroup controllers that the engine can use
   */
  public record Running(
      Container container, AgentLink link, int storeNumber, String controllers, boolean hasIpv6) {
    public boolean canLimit(String controller) {
      return List.of(controllers.split("\\s+", -1)).contains(controller);
    }
  }

  /** Fails with one line if the engine refuses it. */
  public Keeper(
      Containers containers, String image, @Nullable StateVolume volume, Consumer<String> notices) {
    this.volume = volume;
    this.containers = containers;
    this.image = image;
    this.notices = notices;
    this.running = start(ownStore(), 1);
  }

  /** Returns the live one, which it starts if need be. */
  public synchronized Running running() {
    if (running.link.isClosed()) {
      if (closed) {
        throw new BackendException("the emulator is closed");
      }
      running = replace(running);
      remove(List.copyOf(unremoved));
    }
    return running;
  }

  /** Does not block. While the answer is no, asking sets off another try. */
  public boolean isAlive() {
    boolean isAlive = !running.link.isClosed();
    if (!isAlive) {
      revive();
    }
    return isAlive;
  }

  /** Fails with the {@code OsException} that a guest would get for the same. */
  Message call(Message request) {
    return reply(request).orThrow();
  }

  /** For work whose failure is never the guest's doing. */
  Message call(String work, Message request) {
    Message reply = reply(request);
    if (reply.has("problem")) {
      throw new BackendException("the keeper could not " + work + ": " + reply.text("problem"));
    }
    return reply;
  }

  /** Keeps folders of the store until each has been discarded once more. */
  public void hold(Collection<String> names) {
    synchronized (holds) {
      names.forEach(name -> holds.merge(name, 1, Integer::sum));
    }
  }

  /**
   * Lets go of folders, and removes in the background those that nothing holds. A dead keeper
   * leaves them to the next.
   */
  public void discard(Collection<String> names) {
    List<String> unheld;
    synchronized (holds) {
      unheld =
          names.stream()
              .filter(
                  name ->
                      holds.computeIfPresent(name, (unused, count) -> count == 1 ? null : count - 1)
                          == null)
              .toList();
    }
    remove(unheld);
  }

  /**
   * Removes all that nothing holds, unless one of these layers is missing. No sandbox may have
   * started.
   */
  public void sweep(Collection<String> layers) {
    List<String> held;
    synchronized (holds) {
      held = List.copyOf(holds.keySet());
    }
    if (!call(
            "open the state's volume",
            Message.of("sweep").with("held", held).with("layers", List.copyOf(layers)))
        .flag("value")) {
      throw new BackendException(
          "the volume "
              + Objects.requireNonNull(volume).name()
              + " lacks files that the state needs; put a backup in its place, or remove the state"
              + " with --remove-state");
    }
  }

  /** Says that its end is meant. */
  public void close() {
    closed = true;
  }

  private Message reply(Message request) {
    Running asked = running();
    Message reply = asked.link.ask(request).join();
    if (isUnanswered(reply)) {
      throw new BackendException("the keeper container died (" + asked.container.remove() + ")");
    }
    return reply;
  }

  private static boolean isUnanswered(Message reply) {
    return reply.has("errno") && !reply.has("problem");
  }

  private void remove(List<String> names) {
    if (!names.isEmpty()) {
      unremoved.addAll(names);
      var unused =
          running
              .link
              .ask(Message.of("discard").with("names", names))
              .thenAccept(
                  reply -> {
                    if (!isUnanswered(reply)) {
                      names.forEach(unremoved::remove);
                    }
                  });
    }
  }

  private Running replace(Running dead) {
    String death = "the keeper container died (" + dead.container.remove() + ")";
    try {
      Running next =
          containers.live().stream()
              .filter(holder -> holder.greeting().isPresent())
              .findAny()
              .map(holder -> start("--volumes-from=" + holder.name(), dead.storeNumber))
              .orElseGet(() -> start(ownStore(), dead.storeNumber + (volume == null ? 1 : 0)));
      notices.accept(death + ", and was replaced");
      return next;
    } catch (BackendException e) {
      throw new BackendException(death + ", and " + e.getMessage());
    }
  }

  private String ownStore() {
    return "--volume=" + (volume == null ? "" : volume.name() + ":") + Container.STORE;
  }

  private Running start(String store, int storeNumber) {
    Container container =
        containers.startKeeper(Stream.concat(OPTIONS.stream(), Stream.of(store)).toList(), image);
    Message greeting =
        container
            .greeting()
            .orElseThrow(
                () ->
                    new BackendException(
                        "the engine does not run the keeper, a helper container that needs"
                            + " SYS_ADMIN and overlay mounts: "
                            + container.remove()));
    var link = new AgentLink();
    container.connect(
        link,
        new AgentLink.Listener() {
          @Override
          public void hear(Message event) {
            link.close();
          }

          @Override
          public void ended() {
            // At once, while other containers still hold the store.
            revive();
          }
        });
    return new Running(
        container, link, storeNumber, greeting.text("controllers"), greeting.flag("has_ipv6"));
  }

  private void revive() {
    if (!closed && !isReviving.getAndSet(true)) {
      var unused =
          CompletableFuture.runAsync(this::running, Engine.THREADS)
              // A failure is told to each call that needs it.
              .whenComplete((done, failure) -> isReviving.set(false));
    }
  }
}
