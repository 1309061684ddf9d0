package dev.createosemu.internal.wire;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;

/** The body that follows an {@link HttpHead}, without its framing. One cut short is an error. */
public final class HttpBody extends BulkInput {
  private static final long UNTIL_CLOSED = -1;

  private final InputStream in;
  private boolean moreChunks;
  private long left;

  private HttpBody(InputStream in, HttpHead head, long lengthIfUnstated) throws ProtocolException {
    this.in = in;
    String length = head.header("Content-Length");
    moreChunks = head.isChunked();
    left = moreChunks ? 0 : length == null ? lengthIfUnstated : number(length, 10);
  }

  public static InputStream ofRequest(HttpHead head, InputStream in) throws ProtocolException {
    return new HttpBody(in, head, 0);
  }

  public static InputStream ofReply(String requestMethod, HttpHead head, InputStream in)
      throws ProtocolException {
    return follows(requestMethod, head)
        ? new HttpBody(in, head, UNTIL_CLOSED)
        : InputStream.nullInputStream();
  }

  /** Whether a body follows the head of a reply. */
  public static boolean follows(String requestMethod, HttpHead head) throws ProtocolException {
    int status = head.status();
    return !requestMethod.equals("HEAD") && status >= 200 && status != 204 && status != 304;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (left == UNTIL_CLOSED) {
      return in.read(buffer, offset, length);
    }
    if (left == 0 && moreChunks) {
      startChunk();
    }
    if (left == 0) {
      return -1;
    }
    int count = in.read(buffer, offset, (int) Math.min(length, left));
    if (count < 0) {
      throw new EOFException("transfer closed with " + left + " bytes remaining to read");
    }
    left -= count;
    return count;
  }

  private void startChunk() throws IOException {
    String line = HttpHead.readLine(in);
    if (line != null && line.isEmpty()) {
      line = HttpHead.readLine(in);
    }
    if (line == null) {
      throw new EOFException("transfer closed with outstanding read data remaining");
    }
    left = number(line.split(";", 2)[0].strip(), 16);
    moreChunks = left > 0;
    while (!moreChunks && line != null && !line.isEmpty()) {
      line = HttpHead.readLine(in);
    }
  }

  private static long number(String text, int radix) throws ProtocolException {
    if (!text.matches(radix == 16 ? "\\p{XDigit}{1,15}" : "\\d{1,18}")) {
      throw new ProtocolException("malformed length");
    }
    return Long.parseLong(text, radix);
  }
}
