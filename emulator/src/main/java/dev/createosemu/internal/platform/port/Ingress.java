package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Refusal.Kind;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Lifecycle;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Poll;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of a request to a sandbox's public URL. */
public final class Ingress {
  private static final int SSH_PORT = 22;
  private static final long MICROS_BETWEEN_WAKES = 8 * Micros.SECOND;

  private final WorldContext context;
  private final Sandboxes sandboxes;
  private final Lifecycle lifecycle;
  private final Slots inFlight = new Slots(64);
  private final Map<Sandbox, Long> nextWakes = new HashMap<>();

  public Ingress(WorldContext context, Sandboxes sandboxes, Lifecycle lifecycle) {
    this.context = context;
    this.sandboxes = sandboxes;
    this.lifecycle = lifecycle;
  }

  public static Refusal unreachable(int port) {
    return Kind.UPSTREAM.because(
        "Couldn't reach a service on port " + port + " inside the sandbox.");
  }

  /** Begins a request, by a client that may be waiting for the sandbox or its server to start. */
  public Poll poll(Sandbox sandbox, int port) {
    return sandbox.status() == Status.RUNNING
        ? ServerStart.poll(context.scheduler(), sandbox, port)
        : lifecycle.poll(sandbox);
  }

  /** Gives a connection to the port, or nothing while the sandbox is waking up. */
  public Pending<Optional<Channel>> connect(String ulid, int port) {
    Sandbox sandbox = publicSandbox(ulid, port);
    if (sandbox.status() != Status.RUNNING) {
      wake(sandbox);
      return Pending.of(Optional::empty);
    }
    if (sandbox.meter().isCapped()) {
      throw Kind.UNAVAILABLE.because("This sandbox has exhausted its bandwidth quota.");
    }
    if (inFlight.isFull(sandbox.id())) {
      throw Kind.TOO_MANY.because(
          "Too many concurrent requests in flight for this sandbox.\nRetry in a moment.");
    }
    Connections connections = sandbox.connections();
    Runnable release = () -> inFlight.release(sandbox.id());
    inFlight.take(sandbox.id());
    return sandbox
        .machine()
        .connect(port)
        .handle(
            opened -> {
              if (opened.hasFailed() || opened.get().isEmpty()) {
                release.run();
                rethrowMiss(opened);
                throw closed(sandbox, port);
              }
              return Optional.of(
                  new Channel(context.clock(), sandbox, connections, opened.get(), release));
            });
  }

  /** Returns the sandbox behind a public URL, or refuses. */
  public Sandbox publicSandbox(String ulid, int port) {
    Refusal.require(port >= 1 && port <= 65_535, "Port in the URL must be between 1 and 65535.");
    if (port == SSH_PORT || Agent.holdsPort(port) || Gateway.isVncPort(port)) {
      throw Kind.FORBIDDEN.because("This port is not available through public ingress.");
    }
    Sandbox sandbox = sandboxes.findByUlid(ulid);
    if (sandbox == null) {
      throw Refusal.notFound("No sandbox matches this URL.");
    }
    if (!sandbox.ingressEnabled()) {
      throw Refusal.notFound("Public access is disabled for this sandbox.");
    }
    if (sandbox.status().isEnded()) {
      throw Refusal.notFound("This sandbox no longer exists (" + sandbox.status() + ").");
    }
    if (sandbox.status() == Status.ERROR) {
      throw Kind.UNAVAILABLE.because("This sandbox isn't running (error).");
    }
    return sandbox;
  }

  private static void rethrowMiss(Pending<?> opened) {
    try {
      opened.get();
    } catch (MissException miss) {
      throw miss;
    } catch (RuntimeException asIfNothingListened) {
      // The visitor is told no more.
    }
  }

  private static Refusal closed(Sandbox sandbox, int port) {
    Refusal usual = unreachable(port);
    return sandbox
        .jobs()
        .explainClosed(port)
        .map(why -> usual.kind().because(usual.message() + "\n\n" + why))
        .orElse(usual);
  }

  /** Returns the time before which no visitor wakes it again. */
  public @Nullable Long save(Sandbox sandbox) {
    return nextWakes.get(sandbox);
  }

  public void restore(Sandbox sandbox, long saved) {
    nextWakes.put(sandbox, saved);
  }

  private void wake(Sandbox sandbox) {
    long now = context.scheduler().nowMicros();
    if (sandbox.status() == Status.PAUSED && now >= nextWakes.getOrDefault(sandbox, 0L)) {
      nextWakes.put(sandbox, now + MICROS_BETWEEN_WAKES);
      try {
        lifecycle.resume(sandbox);
      } catch (Refusal ignored) {
        // The visitor gets the same reply, and the sandbox stays paused.
      }
    }
  }
}
