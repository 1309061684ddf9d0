package dev.createosemu.internal.docker.agent;

import dev.createosemu.internal.machine.Errno;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Messages, calls and streams over a container's standard input and output. Thread-safe. */
public final class AgentLink {
  private static final int LARGEST_HEAD = 1 << 20;
  private static final int LARGEST_BODY = 8 << 20;
  private static final int MOST_STREAMS = 4096;
  private static final Message LAST = Message.of("last");

  private final BlockingQueue<Message> unsent = new LinkedBlockingQueue<>();
  private final Map<Integer, CompletableFuture<Message>> calls = new ConcurrentHashMap<>();
  private final Map<Integer, AgentStream> streams = new ConcurrentHashMap<>();
  private final AtomicInteger lastNumber = new AtomicInteger();
  private final CompletableFuture<Message> ready = new CompletableFuture<>();
  private volatile boolean closed;

  /** Hears what the agent says unasked, on the link's own thread. A failure ends the link. */
  public interface Listener {
    void hear(Message event);

    /** Called once, whichever side has ended the link. */
    void ended();
  }

  /** Starts to talk. The executor must give two threads. */
  public void open(
      AgentProgram program, InputStream in, OutputStream out, Listener listener, Executor threads) {
    threads.execute(() -> sendAll(program.input(), out));
    threads.execute(() -> receiveAll(in, listener));
  }

  /** Blocks until the agent has started, and returns what it said. */
  public Message awaitReady(Duration patience) {
    return await(ready.completeOnTimeout(LAST, patience.toMillis(), TimeUnit.MILLISECONDS));
  }

  public void send(Message message) {
    if (!closed) {
      unsent.add(message);
    }
  }

  /** Blocks for the reply, and fails with an {@code OsException}: EIO if the agent has gone. */
  public Message call(Message request) {
    int number = newNumber();
    var reply = new CompletableFuture<Message>();
    calls.put(number, reply);
    send(request.with("call", number));
    if (closed) {
      reply.complete(LAST);
    }
    return await(reply).orThrow();
  }

  public int newNumber() {
    return lastNumber.incrementAndGet();
  }

  public AgentStream newStream() {
    return add(newNumber());
  }

  /** Returns the stream that an event offers. */
  public AgentStream streamOf(Message offer) {
    int number = offer.integer("stream");
    if (number >= 0 || streams.containsKey(number) || streams.size() > MOST_STREAMS) {
      throw new Message.NonsenseException("a stream that cannot be");
    }
    return add(number);
  }

  /** Closes the container's input, and fails every call and stream. */
  public void close() {
    closed = true;
    unsent.clear();
    unsent.add(LAST);
    ready.complete(LAST);
    calls.values().forEach(reply -> reply.complete(LAST));
    streams.values().forEach(AgentStream::cut);
  }

  void forget(int stream) {
    streams.remove(stream);
  }

  private AgentStream add(int number) {
    var stream = new AgentStream(this, number);
    streams.put(number, stream);
    if (closed) {
      stream.cut();
    }
    return stream;
  }

  private static Message await(CompletableFuture<Message> reply) {
    if (reply.join().equals(LAST)) {
      throw Errno.EIO.exception();
    }
    return reply.join();
  }

  private void sendAll(byte[] first, OutputStream stream) {
    try (var out = new DataOutputStream(stream)) {
      out.write(first);
      out.flush();
      for (Message next = unsent.take(); !next.equals(LAST); next = unsent.take()) {
        byte[] head = next.head();
        out.write(ByteBuffer.allocate(8).putInt(head.length).putInt(next.body().length).array());
        out.write(head);
        out.write(next.body());
        if (unsent.isEmpty()) {
          out.flush();
        }
      }
    } catch (IOException | InterruptedException gone) {
      close();
    }
  }

  private void receiveAll(InputStream stream, Listener listener) {
    try (var in = new DataInputStream(stream)) {
      try {
        while (!closed) {
          int headSize = in.readInt();
          int bodySize = in.readInt();
          if (headSize < 0 || headSize > LARGEST_HEAD || bodySize < 0 || bodySize > LARGEST_BODY) {
            throw new ProtocolException("a message of an impossible size");
          }
          dispatch(Message.parse(in.readNBytes(headSize), in.readNBytes(bodySize)), listener);
        }
      } catch (IOException | Message.NonsenseException ended) {
        // Either way, nothing more that it says can be believed.
      } finally {
        close();
        listener.ended();
      }
      // The docker command cannot end while its output is blocked.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException gone) {
      // Then there is nothing left to read.
    }
  }

  private void dispatch(Message message, Listener listener) {
    switch (message.text("kind")) {
      case "ready" -> ready.complete(message);
      case "reply" ->
          Optional.ofNullable(calls.remove(message.integer("call")))
              .ifPresent(reply -> reply.complete(message));
      case "data", "end", "credit", "broken" ->
          Optional.ofNullable(streams.get(message.integer("stream")))
              .ifPresent(it -> it.hear(message));
      default -> listener.hear(message);
    }
  }
}
