package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes one direction of a connection apart as its bytes come, and never blocks. It reads HTTP
 * messages and WebSocket frames where it finds them, and passes anything else on as it is.
 */
public final class WireReader {
  private static final Pattern METHOD =
      Pattern.compile("(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) ");
  private static final long UNTIL_CLOSED = Long.MAX_VALUE;

  private final StringBuilder buffer = new StringBuilder();
  private final Listener listener;
  private State state;
  private long left;

  private enum State {
    UNDECIDED,
    HEAD,
    BODY,
    CHUNK_SIZE,
    CHUNK,
    TRAILERS,
    FRAMES,
    RAW
  }

  /** Hears the parts in order. */
  public interface Listener {
    /** Returns whether a body may follow. */
    boolean head(HttpHead head) throws ProtocolException;

    void body(String data);

    void endOfMessage();

    void frame(Frame frame);

    void raw(String data);
  }

  private WireReader(State state, Listener listener) {
    this.state = state;
    this.listener = listener;
  }

  public static WireReader ofClient(Listener listener) {
    return new WireReader(State.UNDECIDED, listener);
  }

  public static WireReader ofServer(Listener listener) {
    return new WireReader(State.HEAD, listener);
  }

  /** Takes all that follows as it is. */
  public void expectRaw() {
    state = State.RAW;
  }

  /** Takes what follows as the head's {@code Upgrade} says. */
  public void upgrade(HttpHead head) {
    state = "websocket".equalsIgnoreCase(head.header("Upgrade")) ? State.FRAMES : State.RAW;
  }

  public static HttpHead parseHead(String text) throws IOException {
    return Objects.requireNonNull(HttpHead.read(new ByteArrayInputStream(Bytes.toArray(text))));
  }

  public void add(String data) {
    buffer.append(data);
    boolean goesOn = true;
    while (goesOn && !buffer.isEmpty()) {
      try {
        goesOn = step();
      } catch (IOException | NumberFormatException notHttp) {
        state = State.RAW;
      }
    }
  }

  /** Returns false if it needs more. */
  private boolean step() throws IOException {
    int lineEnd = state == State.FRAMES || left > 0 ? -1 : buffer.indexOf("\n") + 1;
    switch (state) {
      case UNDECIDED -> {
        boolean mayBeHttp = METHOD.matcher(buffer).lookingAt();
        if (mayBeHttp && lineEnd == 0) {
          return false;
        }
        state =
            mayBeHttp && buffer.substring(0, lineEnd).contains(" HTTP/1.") ? State.HEAD : State.RAW;
      }
      case HEAD -> {
        return readHead();
      }
      case BODY, CHUNK -> {
        int count = (int) Math.min(left, buffer.length());
        left -= count;
        listener.body(take(count));
        if (left == 0 && state == State.BODY) {
          endMessage();
        } else if (left == 0) {
          state = State.CHUNK_SIZE;
        }
      }
      case CHUNK_SIZE, TRAILERS -> {
        if (lineEnd == 0) {
          return false;
        }
        readChunkLine(take(lineEnd).strip());
      }
      case FRAMES -> {
        Frame frame = Frame.take(buffer);
        if (frame == null) {
          return false;
        }
        listener.frame(frame);
      }
      case RAW -> listener.raw(take(buffer.length()));
    }
    return true;
  }

  private boolean readHead() throws IOException {
    Matcher end = Pattern.compile("\n\r?\n").matcher(buffer);
    if (!end.find()) {
      return false;
    }
    HttpHead head = parseHead(buffer.substring(0, end.end()));
    String length = head.header("Content-Length");
    long size =
        length != null ? Long.parseUnsignedLong(length) : head.isRequest() ? 0 : UNTIL_CLOSED;
    boolean hasBody = listener.head(head);
    take(end.end());
    if (hasBody && head.isChunked()) {
      state = State.CHUNK_SIZE;
    } else if (hasBody && size > 0) {
      state = State.BODY;
      left = size;
    } else if (state == State.HEAD) {
      endMessage();
    }
    return true;
  }

  private void readChunkLine(String line) {
    if (state == State.TRAILERS && line.isEmpty()) {
      endMessage();
    } else if (state == State.CHUNK_SIZE && !line.isEmpty()) {
      left = Long.parseLong(line.split(";", 2)[0].strip(), 16);
      state = left > 0 ? State.CHUNK : State.TRAILERS;
    }
  }

  private void endMessage() {
    state = State.HEAD;
    listener.endOfMessage();
  }

  private String take(int count) {
    String taken = buffer.substring(0, count);
    buffer.delete(0, count);
    return taken;
  }
}
