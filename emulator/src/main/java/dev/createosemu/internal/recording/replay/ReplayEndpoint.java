package dev.createosemu.internal.recording.replay;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.machine.ByteQueue;
import dev.createosemu.internal.machine.Endpoint;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.ClientReader;
import dev.createosemu.internal.recording.call.Frame;
import dev.createosemu.internal.recording.call.Payload;
import dev.createosemu.internal.recording.call.WireReader;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A connection whose server is a recording. */
final class ReplayEndpoint implements Endpoint {
  private final ReplayMachine machine;
  private final Player player;
  private final Calls calls;
  private final int port;
  private final WireReader fromClient = WireReader.ofClient(new Client());
  private final ByteQueue unread = new ByteQueue();
  private @Nullable Reply current;
  private boolean ended;

  ReplayEndpoint(ReplayMachine machine, int port, boolean speaksFirst) {
    this.machine = machine;
    this.player = machine.player;
    this.calls = machine.backend.calls();
    this.port = port;
    if (speaksFirst) {
      beginRaw();
    }
  }

  @Override
  public boolean isReadable() {
    return ended || unread.size() > 0;
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    return unread.take(buffer, offset, length);
  }

  @Override
  public boolean isWritable() {
    return true;
  }

  @Override
  public boolean put(byte[] bytes) {
    if (!ended) {
      fromClient.add(Bytes.toString(bytes));
    }
    return true;
  }

  @Override
  public void close() {
    ended = true;
  }

  private Reply beginRaw() {
    fromClient.expectRaw();
    return begin(calls.plain(Kind.CONNECT, Integer.toString(port)), null);
  }

  private Reply begin(Call call, @Nullable HttpHead request) {
    Reply previous = current;
    var reply = new Reply(request);
    current = reply;
    tell(
        reply,
        () -> {
          if (previous != null && !previous.isDone()) {
            player.waitForMore();
          }
          player.play(call, reply);
        });
    return reply;
  }

  private void tell(Reply reply, Runnable playing) {
    player.tell(
        this,
        false,
        () -> {
          try {
            playing.run();
          } catch (MissException miss) {
            machine.backend.report(miss);
            reply.fail(String.valueOf(miss.getMessage()));
          }
        });
  }

  private void send(String data) {
    unread.put(Bytes.toArray(data));
    machine.host.changed();
  }

  private void end() {
    ended = true;
    machine.host.changed();
  }

  private final class Client extends ClientReader {
    @Override
    protected void request(HttpHead head, Payload body) {
      begin(calls.request(port, head, body), head);
    }

    @Override
    public void frame(Frame frame) {
      Reply reply = Objects.requireNonNull(current);
      Call call = calls.send(frame);
      tell(
          reply,
          () -> {
            if (!reply.isComplete) {
              player.play(call, reply);
            }
          });
    }

    @Override
    public void raw(String data) {
      Reply reply = current == null || current.isComplete ? beginRaw() : current;
      reply.input.add(data);
      tell(reply, reply.input::play);
    }
  }

  /** What the server sends in one exchange. Its framing is made anew, since lengths may differ. */
  private final class Reply extends Receiver {
    final InputFeed input = new InputFeed(player, calls, this);

    /** Null on a connection that does not speak HTTP. */
    private final @Nullable HttpHead request;

    private @Nullable HttpHead head;
    private boolean isChunked;
    private boolean isComplete;

    Reply(@Nullable HttpHead request) {
      this.request = request;
    }

    @Override
    void accept(Kind kind, String text, Map<String, String> results) {
      switch (kind) {
        case REPLY -> sendHead(text);
        case FRAME -> send(new Frame(results.getOrDefault("type", ""), text).onWire());
        case DATA -> send(isChunked ? chunk(text) : text);
        default -> {
          isComplete = true;
          send(isChunked && text.isEmpty() ? chunk("") : "");
          if (!text.isEmpty() || closes(request) || closes(head)) {
            end();
          }
        }
      }
    }

    @Override
    boolean fail(String message) {
      if (!isDone() && request != null && head == null) {
        String body = Bytes.fromText(message + "\n");
        List<HttpHead.Header> headers =
            List.of(
                new HttpHead.Header("Content-Type", "text/plain; charset=utf-8"),
                new HttpHead.Header("X-Content-Type-Options", "nosniff"),
                new HttpHead.Header("Content-Length", Integer.toString(body.length())));
        send(Bytes.toString(HttpHead.reply(501, headers).toBytes()) + body);
      }
      end();
      return true;
    }

    @Override
    boolean isDone() {
      return ended || isComplete;
    }

    @Override
    boolean isAwaited() {
      return true;
    }

    /** The auto clock cannot tell that a reader waits, so it would not jump. */
    @Override
    boolean keepsWaits() {
      return machine.backend.context().clock().mode() != ClockMode.AUTO;
    }

    private void sendHead(String text) {
      try {
        HttpHead recorded = WireReader.parseHead(text);
        boolean hasBody = HttpBody.follows(Objects.requireNonNull(request).word(0), recorded);
        isChunked = hasBody && recorded.isChunked();
        List<HttpHead.Header> headers = new ArrayList<>(recorded.headers());
        if (hasBody && !isChunked && player.isComplete(this)) {
          String length = Long.toString(player.lengthOfData(this));
          headers.replaceAll(
              it -> it.is("Content-Length") ? new HttpHead.Header(it.name(), length) : it);
        }
        if (recorded.status() == 101) {
          fromClient.upgrade(recorded);
        }
        head = recorded;
        send(Bytes.toString(new HttpHead(recorded.firstLine(), headers).toBytes()));
      } catch (IOException e) {
        throw new UncheckedIOException("the recorder keeps only heads that it has read", e);
      }
    }
  }

  private static boolean closes(@Nullable HttpHead head) {
    String connection = head == null ? null : head.header("Connection");
    return connection == null
        ? head != null && head.firstLine().contains("HTTP/1.0")
        : connection.equalsIgnoreCase("close");
  }

  private static String chunk(String data) {
    return Integer.toHexString(data.length()) + "\r\n" + data + "\r\n";
  }
}
