package dev.createosemu.internal.docker.agent;

import dev.createosemu.internal.machine.ByteQueue;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.wire.BulkInput;
import dev.createosemu.internal.wire.BulkOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A pipe, terminal or socket of the guest. Each side may have only a window of bytes under way, so
 * one that floods or stops reading holds up no other stream. Thread-safe.
 */
public final class AgentStream implements Endpoint {
  /** The agent has the same figure. */
  private static final int WINDOW = 1 << 20;

  private static final int ROOM = 65_536;

  private final AgentLink link;
  private final int number;
  private final ByteQueue unread = new ByteQueue();
  private volatile Runnable onChange = () -> {};
  private long unwritten;
  private boolean ended;
  private boolean broken;
  private boolean closed;

  AgentStream(AgentLink link, int number) {
    this.link = link;
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** Sets what to call, on the link's thread, when the agent has said something about it. */
  public void onChange(Runnable listener) {
    onChange = listener;
  }

  @Override
  public synchronized boolean isReadable() {
    return unread.size() > 0 || ended;
  }

  public synchronized long available() {
    return unread.size();
  }

  @Override
  public synchronized int take(byte[] buffer, int offset, int length) {
    int count = unread.take(buffer, offset, length);
    if (count > 0 && !ended) {
      link.send(about("credit").with("count", count));
    }
    return count;
  }

  @Override
  public synchronized boolean isWritable() {
    return unwritten < ROOM || broken;
  }

  /** Whether the guest's kernel has taken all that was put. */
  public synchronized boolean isDrained() {
    return unwritten == 0 || broken;
  }

  /** Whether the guest can take no more. */
  public synchronized boolean isBroken() {
    return broken;
  }

  @Override
  public synchronized boolean put(byte[] bytes) {
    if (!broken && bytes.length > 0) {
      unwritten += bytes.length;
      link.send(Message.of("data", bytes).with("stream", number));
    }
    return !broken;
  }

  /** Says that no more will be put. */
  public void end() {
    link.send(about("end"));
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      ended = true;
      broken = true;
      link.send(about("close"));
      link.forget(number);
      notifyAll();
    }
  }

  /** Returns a view that blocks, for a thread outside the world. */
  public InputStream input() {
    return new BulkInput() {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        await(() -> length == 0 || isReadable());
        int count = take(buffer, offset, length);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** Returns a view that blocks, for a thread outside the world. Closing it ends only that way. */
  public OutputStream output() {
    return new BulkOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int start = offset, end = offset + length; start < end; start += WINDOW / 4) {
          await(() -> unwritten < WINDOW || broken);
          if (!put(Arrays.copyOfRange(bytes, start, Math.min(end, start + WINDOW / 4)))) {
            throw new IOException("the guest has closed the stream");
          }
        }
      }

      @Override
      public void close() {
        end();
      }
    };
  }

  void hear(Message message) {
    synchronized (this) {
      switch (message.text("kind")) {
        case "data" -> unread.put(message.body());
        case "credit" -> unwritten -= message.count("count");
        case "end" -> ended = true;
        default -> broken = true;
      }
      if (unread.size() > WINDOW || unwritten < 0) {
        throw new Message.NonsenseException("more than its credit");
      }
      notifyAll();
    }
    onChange.run();
  }

  synchronized void cut() {
    ended = true;
    broken = true;
    notifyAll();
  }

  private synchronized void await(BooleanSupplier condition) throws InterruptedIOException {
    try {
      while (!condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private Message about(String kind) {
    return Message.of(kind).with("stream", number);
  }
}
