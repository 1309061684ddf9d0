package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.BulkInput;
import dev.createosemu.internal.wire.HttpHead;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The first bytes of a web connection, which name the server that the client wants. */
final class FirstBytes {
  private static final int TLS_HANDSHAKE = 0x16;
  private static final int MOST_BYTES = 131_072;

  private final ByteArrayOutputStream consumed = new ByteArrayOutputStream();
  private final boolean isTls;
  private final @Nullable HttpHead request;
  private final String serverName;

  /** Blocks until it has read a TLS hello, or the head of a request. */
  FirstBytes(InputStream from) throws IOException {
    InputStream in = keeping(from);
    int first = in.read();
    isTls = first == TLS_HANDSHAKE;
    if (first < 0) {
      throw new EOFException();
    } else if (isTls) {
      request = null;
      serverName = nameInHello(in.readNBytes(new DataInputStream(in).readInt() & 0xffff));
    } else {
      request =
          HttpHead.read(
              new SequenceInputStream(new ByteArrayInputStream(new byte[] {(byte) first}), in));
      String host = request == null ? null : request.header("Host");
      serverName = host == null ? "" : host.replaceFirst(":\\d*$", "");
    }
  }

  boolean isTls() {
    return isTls;
  }

  /** Returns the head of a plain HTTP request, or null if it is anything else. */
  @Nullable HttpHead request() {
    return request != null && request.isRequest() ? request : null;
  }

  /** Returns {@code ""} if the client has named none. */
  String serverName() {
    return serverName.toLowerCase(Locale.ROOT);
  }

  byte[] consumed() {
    return consumed.toByteArray();
  }

  private InputStream keeping(InputStream in) {
    return new BulkInput() {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = consumed.size() > MOST_BYTES ? -1 : in.read(buffer, offset, length);
        consumed.write(buffer, offset, Math.max(0, count));
        return count;
      }
    };
  }

  private static String nameInHello(byte[] hello) {
    try {
      // Past the message's type and length, the version and the random bytes.
      ByteBuffer in = ByteBuffer.wrap(hello).position(38);
      skip(in, in.get() & 0xff);
      skip(in, in.getChar());
      skip(in, in.get() & 0xff);
      in.getChar();
      while (in.getChar() != 0) {
        skip(in, in.getChar());
      }
      skip(in, 5);
      byte[] name = new byte[in.getChar()];
      in.get(name);
      return Bytes.toString(name);
    } catch (BufferUnderflowException | IllegalArgumentException hasNoName) {
      return "";
    }
  }

  private static void skip(ByteBuffer in, int count) {
    in.position(in.position() + count);
  }
}
