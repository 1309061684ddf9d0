package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.Endpoint;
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
import java.net.ProtocolException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;

/** A real connection, whose requests, replies, frames or plain bytes are noted. */
final class RecordingEndpoint implements Endpoint {
  private final Endpoint real;
  private final int port;
  private final Transcript transcript;

  private final Calls calls;
  private final Runnable onUse;
  private final WireReader fromClient = WireReader.ofClient(new Client());
  private final WireReader fromServer = WireReader.ofServer(new Server());

  /** The requests that await their replies, oldest first; or the one call of a raw connection. */
  private final Queue<Exchange> open = new ArrayDeque<>();

  private boolean isUsed;
  private boolean isInterim;

  private record Exchange(Entry call, String method) {}

  /** The listener hears when it turns out to be more than a probe of the port. */
  RecordingEndpoint(Endpoint real, int port, Transcript transcript, Calls calls, Runnable onUse) {
    this.real = real;
    this.port = port;
    this.transcript = transcript;
    this.calls = calls;
    this.onUse = onUse;
  }

  @Override
  public boolean isReadable() {
    return real.isReadable();
  }

  @Override
  public int take(byte[] buffer, int offset, int length) {
    // It is also asked when the client has gone, and then nothing does not mean the end.
    boolean wasReadable = real.isReadable();
    int count = real.take(buffer, offset, length);
    if (wasReadable && !isUsed) {
      beginRaw().with("speaks_first", true);
    }
    if (count > 0) {
      fromServer.add(Bytes.toString(buffer, offset, count));
    } else if (wasReadable && !open.isEmpty()) {
      transcript.output(Kind.END, open.remove().call, "closed");
    }
    return count;
  }

  @Override
  public boolean isWritable() {
    return real.isWritable();
  }

  @Override
  public boolean put(byte[] bytes) {
    isUsed = true;
    fromClient.add(Bytes.toString(bytes));
    return real.put(bytes);
  }

  @Override
  public void close() {
    real.close();
  }

  private Entry begin(Call call, String method) {
    isUsed = true;
    onUse.run();
    Entry entry = transcript.call(call).with("port", port);
    open.add(new Exchange(entry, method));
    return entry;
  }

  private Entry beginRaw() {
    fromClient.expectRaw();
    fromServer.expectRaw();
    return begin(calls.plain(Kind.CONNECT, Integer.toString(port)), "");
  }

  private Optional<Entry> current() {
    return Optional.ofNullable(open.peek()).map(Exchange::call);
  }

  private final class Client extends ClientReader {
    @Override
    protected void request(HttpHead head, Payload body) {
      begin(calls.request(port, head, body), head.word(0));
    }

    @Override
    public void frame(Frame frame) {
      current().ifPresent(call -> transcript.call(calls.send(frame), call));
    }

    @Override
    public void raw(String data) {
      Entry call = current().orElseGet(RecordingEndpoint.this::beginRaw);
      transcript.call(calls.input(data), call).with("bytes", data.length());
    }
  }

  private final class Server implements WireReader.Listener {
    @Override
    public boolean head(HttpHead head) throws ProtocolException {
      int status = head.status();
      isInterim = status < 200 && status != 101;
      Exchange exchange = open.peek();
      if (exchange == null && !isInterim) {
        var cause = new Entry(calls.plain(Kind.CONNECT, Integer.toString(port)), null);
        transcript.cannotReplay(cause, "the server answered before it had the whole request");
      }
      if (exchange == null || isInterim) {
        return false;
      }
      transcript.output(Kind.REPLY, exchange.call, Bytes.toString(head.toBytes()));
      if (status == 101) {
        fromClient.upgrade(head);
        fromServer.upgrade(head);
      }
      return HttpBody.follows(exchange.method, head);
    }

    @Override
    public void body(String data) {
      current().ifPresent(call -> transcript.stream(Kind.DATA, call, data));
    }

    @Override
    public void endOfMessage() {
      if (!isInterim && !open.isEmpty()) {
        transcript.output(Kind.END, open.remove().call, "");
      }
    }

    @Override
    public void frame(Frame frame) {
      current()
          .ifPresent(
              call -> {
                if (transcript.admits(call, frame.payload())) {
                  transcript.output(Kind.FRAME, call, frame.payload()).with("type", frame.type());
                }
              });
    }

    @Override
    public void raw(String data) {
      body(data);
    }
  }
}
