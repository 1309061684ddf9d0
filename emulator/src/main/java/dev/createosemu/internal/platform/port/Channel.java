package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.DisconnectWatcher;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.internal.time.WorldEndedException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * A metered byte stream between a client and something in a sandbox. One thread may read while
 * another writes. A pause or a destroy closes it.
 */
public final class Channel implements AutoCloseable {
  private static final Endpoint NOTHING =
      new Endpoint() {
        @Override
        public boolean isReadable() {
          return true;
        }

        @Override
        public int take(byte[] buffer, int offset, int length) {
          return 0;
        }

        @Override
        public boolean isWritable() {
          return true;
        }

        @Override
        public boolean put(byte[] bytes) {
          return false;
        }

        @Override
        public void close() {}
      };

  private final WorldClock clock;
  private final Sandbox sandbox;
  private final Endpoint endpoint;
  private final Runnable onClose;
  private final Connections connections;
  private boolean finishing;
  private boolean closed;

  /** Without an endpoint, it reads as closed at once. */
  Channel(
      WorldClock clock,
      Sandbox sandbox,
      Connections connections,
      Optional<Endpoint> endpoint,
      Runnable onClose) {
    this.clock = clock;
    this.sandbox = sandbox;
    this.endpoint = endpoint.orElse(NOTHING);
    this.onClose = onClose;
    this.connections = connections;
  }

  /** Blocks for bytes from the sandbox, and returns how many, or -1 at the end. */
  public int read(byte[] buffer, int offset, int length, DisconnectWatcher client) {
    int count =
        whenReady(
            () -> finishing || endpoint.isReadable(),
            client,
            () -> {
              int taken = endpoint.take(buffer, offset, length);
              sandbox.meter().send(taken);
              return taken;
            });
    return count == 0 ? -1 : count;
  }

  /** Blocks until the sandbox has taken the bytes; false if it never will. */
  public boolean write(byte[] bytes) {
    return whenReady(
            endpoint::isWritable,
            DisconnectWatcher.NONE,
            () -> {
              sandbox.meter().receive(bytes.length);
              sandbox.activity().noteWork();
              return endpoint.put(bytes) ? 1 : 0;
            })
        > 0;
  }

  /** Ends the channel once the reader has had what is already waiting for it. */
  public void finish() {
    clock.report(
        () -> {
          finishing = true;
          connections.topic().changed();
        });
  }

  @Override
  public void close() {
    clock.report(
        () -> {
          if (!closed) {
            closed = true;
            endpoint.close();
            onClose.run();
            connections.topic().changed();
          }
        });
  }

  private int whenReady(BooleanSupplier ready, DisconnectWatcher client, IntSupplier action) {
    try {
      // The client may send more at any moment, so it is never only the clock that is awaited.
      return clock.await(
              Wait.until(connections.topic(), () -> isCut() || ready.getAsBoolean()), client)
          ? clock.call(() -> isCut() ? 0 : action.getAsInt())
          : 0;
    } catch (WorldEndedException e) {
      return 0;
    }
  }

  private boolean isCut() {
    return closed || connections.areCut();
  }
}
