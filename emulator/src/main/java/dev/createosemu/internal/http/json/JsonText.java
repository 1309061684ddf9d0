package dev.createosemu.internal.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * A value's JSON, with its length known before it is sent. A long text is never held, since that
 * takes five times its size: it is made once to be measured, and again to be sent.
 */
public final class JsonText {
  private static final int MOST_HELD_CHARS = 1 << 18;

  private final Object value;
  private final byte @Nullable [] held;
  private final long length;

  /** The value must not change afterwards. */
  public JsonText(Object value) throws IOException {
    this.value = value;
    var text = new Holder();
    Json.writeTo(text, value);
    this.held = text.bytes();
    this.length = held == null ? text.counter.count : held.length;
  }

  /** Returns the number of bytes. */
  public long length() {
    return length;
  }

  public void writeTo(OutputStream out) throws IOException {
    if (held == null) {
      Json.writeTo(new OutputStreamWriter(out, UTF_8), value);
    } else {
      out.write(held);
    }
  }

  /** Holds a text until it is too long, and from then on only counts its bytes. */
  private static final class Holder extends Writer {
    final Counter counter = new Counter();
    private final CharArrayWriter start = new CharArrayWriter(1024);
    private @Nullable Writer overflow;

    @Override
    public void write(char[] chars, int offset, int count) throws IOException {
      if (overflow == null && start.size() + count > MOST_HELD_CHARS) {
        overflow = new OutputStreamWriter(counter, UTF_8);
        start.writeTo(overflow);
      }
      (overflow == null ? start : overflow).write(chars, offset, count);
    }

    @Override
    public void flush() throws IOException {
      if (overflow != null) {
        overflow.flush();
      }
    }

    @Override
    public void close() throws IOException {
      flush();
    }

    byte @Nullable [] bytes() {
      return overflow == null ? start.toString().getBytes(UTF_8) : null;
    }
  }

  private static final class Counter extends OutputStream {
    long count;

    @Override
    public void write(int oneByte) {
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      count += length;
    }
  }
}
