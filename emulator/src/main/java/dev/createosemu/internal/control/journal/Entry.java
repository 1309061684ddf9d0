package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One request, filled in as it is served. Each part is noted before the client can see it, so a
 * test that has the reply finds it here. Masking waits until someone reads.
 */
public final class Entry {
  private static final int MOST_BODY_BYTES = 16_384;

  final long number;
  long chargedBytes;

  private final RequestLog log;
  private final Head head;
  private volatile Capture body = new Capture();
  private volatile boolean bodyEnded;
  private volatile String userId = "";
  private final Capture reply = new Capture();
  private volatile int status;
  private volatile String fault = "";

  Entry(RequestLog log, long number, Head head) {
    this.log = log;
    this.number = number;
    this.head = head;
  }

  /** What is known when a request arrives. */
  public record Head(
      Instant at,
      String method,
      String path,
      String query,
      List<Map.Entry<String, String>> headers,
      boolean hasBody) {
    int size() {
      int size = path.length() + query.length();
      for (var header : headers) {
        size += header.getKey().length() + header.getValue().length();
      }
      return size;
    }
  }

  public void noteBody(byte[] bytes, int offset, int length) {
    log.charge(this, body.add(bytes, offset, length));
  }

  public void noteEndOfBody() {
    bodyEnded = true;
  }

  public void replaceBody(byte[] decoded) {
    body = new Capture();
    noteBody(decoded, 0, decoded.length);
  }

  public void noteAccount(String id) {
    userId = id;
  }

  public void noteReply(byte[] bytes, int offset, int length) {
    log.charge(this, reply.add(bytes, offset, length));
  }

  public void noteStatus(int code) {
    status = code;
  }

  public void noteFault(String description) {
    fault = fault.isEmpty() ? description : fault + "; " + description;
  }

  RecordedRequest masked() {
    var masks = new Masks(head.headers);
    return new RecordedRequest(
        number,
        head.at,
        head.method,
        masks.text(head.path),
        masks.text(head.query),
        userId,
        masks.headers(),
        body.masked(masks, head.hasBody && !bodyEnded),
        status,
        reply.masked(masks, false),
        fault);
  }

  private static final class Capture {
    private static final byte[] NONE = {};

    private byte[] kept = NONE;
    private boolean truncated;

    /** Returns how many bytes it kept. */
    synchronized int add(byte[] bytes, int offset, int length) {
      int count = Math.min(length, MOST_BODY_BYTES - kept.length);
      if (count > 0) {
        kept = Arrays.copyOf(kept, kept.length + count);
        System.arraycopy(bytes, offset, kept, kept.length - count, count);
      }
      truncated |= count < length;
      return count;
    }

    synchronized RecordedRequest.Body masked(Masks masks, boolean partlyUnread) {
      String text = new String(kept, StandardCharsets.UTF_8);
      String shown = masks.text(text);
      return new RecordedRequest.Body(shown, truncated || partlyUnread, !shown.equals(text));
    }
  }
}
