package dev.createosemu.internal.http.fault;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.ExchangeInterceptor;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.internal.time.WorldEndedException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;

/**
 * Makes a reply wait on the world's clock. A reset, or a client that has gone, ends the connection.
 */
record ReplyDelay(Exchange exchange, WorldClock clock) {
  /** A manual clock may be advanced at any moment, so there it counts from now. */
  ExchangeInterceptor delaying(Duration delay) {
    Instant arrival = clock.peek();
    return new ExchangeInterceptor() {
      @Override
      public void replying(int status) {
        waitUntil((clock.mode() == ClockMode.MANUAL ? arrival : clock.peek()).plus(delay));
      }
    };
  }

  ExchangeInterceptor throttling(int bytesPerSecond) {
    return new ExchangeInterceptor() {
      @Override
      public OutputStream wrap(OutputStream body) {
        return new Throttled(body, bytesPerSecond);
      }
    };
  }

  private void waitUntil(Instant time) {
    try {
      if (!clock.sitOut(time, exchange.client())) {
        exchange.abort();
      }
    } catch (WorldEndedException e) {
      exchange.abort();
    }
  }

  private final class Throttled extends FilterOutputStream {
    private final int bytesPerSecond;
    private int sentThisSecond;

    Throttled(OutputStream body, int bytesPerSecond) {
      super(body);
      this.bytesPerSecond = bytesPerSecond;
    }

    @Override
    public void write(int oneByte) throws IOException {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int sent = 0; sent < length; ) {
        if (sentThisSecond == bytesPerSecond) {
          // Read before the client sees these bytes, and may move the clock in answer.
          Instant nextSecond = clock.peek().plusSeconds(1);
          out.flush();
          waitUntil(nextSecond);
          sentThisSecond = 0;
        }
        int count = Math.min(length - sent, bytesPerSecond - sentThisSecond);
        out.write(bytes, offset + sent, count);
        sent += count;
        sentThisSecond += count;
      }
    }
  }
}
