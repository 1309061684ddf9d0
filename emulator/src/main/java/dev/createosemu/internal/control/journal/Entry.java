package dev.createosemu.internal.control.journal;

import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request, filled in as it is served. Each part is noted before the client can see it, so a
 * test that has the reply finds it here. Masking waits until someone reads.
 */
public final class Entry {
  private static final int MOST_BODY_BYTES = 16_384;
  private static final int USUAL_HEADERS = 16;
  private static final int HEADER_BYTES = 128;

  final long number;
  long chargedBytes;
  boolean isKept = true;

  private final RequestLog log;
  private final Head head;
  private volatile Capture body = new Capture();
  private volatile boolean bodyEnded;
  private volatile String userId = "";
  private final Capture reply = new Capture();
  private volatile int status;
  private volatile List<Map.Entry<String, String>> replyHeaders = List.of();
  private volatile String fault = "";

  /** Null until it reaches the faults, and once it has been restored. */
  volatile @Nullable Handling handling;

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
      return path.length() + query.length() + sizeOf(headers);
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

  public void noteReplyHeaders(List<Map.Entry<String, String>> headers) {
    replyHeaders = headers;
    log.charge(this, sizeOf(headers));
  }

  public void noteStatus(int code) {
    status = code;
  }

  /** Says that it has reached the faults, with its sandbox in this status if it has one. */
  public Handling beginHandling(@Nullable Status sandboxStatus, boolean isToPublicUrl) {
    var begun = new Handling(sandboxStatus, isToPublicUrl);
    handling = begun;
    return begun;
  }

  public void noteFault(String description) {
    fault = fault.isEmpty() ? description : fault + "; " + description;
  }

  /** Returns the request as it is now. That copies no body, so it is cheap to hold. */
  Snapshot snapshot() {
    return new Snapshot(
        log.secrets,
        number,
        head,
        userId,
        body.soFar(head.hasBody && !bodyEnded),
        status,
        reply.soFar(false),
        fault,
        replyHeaders);
  }

  void restore(Snapshot saved) {
    bodyEnded = true;
    userId = saved.userId();
    status = saved.status();
    fault = saved.fault();
    noteReplyHeaders(saved.replyHeaders());
    log.charge(this, body.restore(saved.body()) + reply.restore(saved.reply()));
  }

  /** The number of entries bounds what the usual few headers take beyond their text. */
  private static int sizeOf(List<Map.Entry<String, String>> headers) {
    int size = Math.max(0, headers.size() - USUAL_HEADERS) * HEADER_BYTES;
    for (Map.Entry<String, String> header : headers) {
      size += header.getKey().length() + header.getValue().length();
    }
    return size;
  }

  private static final class Capture {
    private static final byte[] NONE = {};

    /** Replaced, never changed: snapshots share it. */
    private byte[] kept = NONE;

    private boolean truncated;
    private boolean masked;

    /** Returns how many bytes it kept. */
    synchronized int restore(Snapshot.Body saved) {
      kept = saved.bytes();
      truncated = saved.truncated();
      masked = saved.masked();
      return kept.length;
    }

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

    synchronized Snapshot.Body soFar(boolean partlyUnread) {
      return new Snapshot.Body(kept, truncated || partlyUnread, masked);
    }
  }
}
