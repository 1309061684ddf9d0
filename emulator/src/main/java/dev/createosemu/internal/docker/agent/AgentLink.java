package dev.createosemu.internal.docker.agent;

import dev.createosemu.internal.machine.Errno;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Messages, calls and streams over a container's standard input and output. Thread-safe. */
public final class AgentLink {
  private static final int MOST_STREAMS = 4096;
  private static final Message LAST = Message.failure(Errno.EIO);

  private final BlockingQueue<Message> unsent = new LinkedBlockingQueue<>();
  private final Map<Integer, CompletableFuture<Message>> calls = new ConcurrentHashMap<>();
  private final Map<Integer, AgentStream> streams = new ConcurrentHashMap<>();
  private final AtomicInteger lastNumber = new AtomicInteger();
  private volatile boolean closed;

  /** Hears what the agent says unasked, on the link's own thread. A failure ends the link. */
  public interface Listener {
    void hear(Message event);

    /** Called once, whichever side has ended the link. */
    void ended();
  }

  /** Starts to talk. The executor must give two threads. */
  public void open(InputStream in, OutputStream out, Listener listener, Executor threads) {
    threads.execute(() -> sendAll(out));
    threads.execute(() -> receiveAll(in, listener));
  }

  public boolean isClosed() {
    return closed;
  }

  public void send(Message message) {
    if (!closed) {
      unsent.add(message);
    }
  }

  /** Blocks for the reply, and fails with an {@code OsException}: EIO if the agent has gone. */
  public Message call(Message request) {
    return ask(request).join().orThrow();
  }

  /** As {@link #call}, but neither waits nor throws: a failure is a reply with an errno. */
  public CompletableFuture<Message> ask(Message request) {
    int number = newNumber();
    var reply = new CompletableFuture<Message>();
    calls.put(number, reply);
    send(request.with("call", number));
    if (closed) {
      reply.complete(LAST);
    }
    return reply;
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

  private void sendAll(OutputStream stream) {
    try (var out = new DataOutputStream(stream)) {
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

  private void receiveAll(InputStream in, Listener listener) {
    try (in) {
      try {
        while (!closed) {
          dispatch(Message.read(in), listener);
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
