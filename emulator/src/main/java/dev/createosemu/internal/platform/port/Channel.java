package dev.createosemu.internal.platform.port;

import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.internal.time.WorldEndedException;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * A metered byte stream between a client and something in a sandbox. One thread may read while
 * another writes, both from outside the world. A pause or a destroy closes it.
 */
public final class Channel implements AutoCloseable {
  private final WorldClock clock;
  private final Sandbox sandbox;
  private final Endpoint endpoint;
  private final int stopsAtStart;
  private boolean finishing;
  private boolean closed;

  Channel(WorldClock clock, Sandbox sandbox, Endpoint endpoint) {
    this.clock = clock;
    this.sandbox = sandbox;
    this.endpoint = endpoint;
    this.stopsAtStart = sandbox.stops();
  }

  /** Blocks for bytes from the sandbox, and returns how many, or -1 at the end. */
  public int read(byte[] buffer, int offset, int length, BooleanSupplier clientGone) {
    int count =
        whenReady(
            () -> finishing || endpoint.isReadable(),
            clientGone,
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
            () -> false,
            () -> {
              sandbox.meter().receive(bytes.length);
              return endpoint.put(bytes) ? 1 : 0;
            })
        > 0;
  }

  /** Ends the channel once the reader has had what is already waiting for it. */
  public void finish() {
    try {
      clock.run(() -> finishing = true);
    } catch (WorldEndedException ignored) {
      // The reader has been told already.
    }
  }

  @Override
  public void close() {
    try {
      clock.run(
          () -> {
            if (!closed) {
              closed = true;
              endpoint.close();
            }
          });
    } catch (WorldEndedException ignored) {
      // Everything inside has ended with it.
    }
  }

  private int whenReady(BooleanSupplier ready, BooleanSupplier clientGone, IntSupplier action) {
    try {
      return clock.await(new Ready(ready), clientGone)
          ? clock.call(() -> isCut() ? 0 : action.getAsInt())
          : 0;
    } catch (WorldEndedException e) {
      return 0;
    }
  }

  private boolean isCut() {
    return closed || sandbox.stops() != stopsAtStart;
  }

  private final class Ready implements Wait {
    private final BooleanSupplier condition;

    Ready(BooleanSupplier condition) {
      this.condition = condition;
    }

    @Override
    public boolean isOver() {
      return isCut() || condition.getAsBoolean();
    }

    /** The client may send more at any moment, so it is never only the clock that is awaited. */
    @Override
    public boolean isOnClock() {
      return false;
    }
  }
}
