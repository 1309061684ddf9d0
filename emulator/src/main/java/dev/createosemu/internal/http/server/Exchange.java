package dev.createosemu.internal.http.server;

import dev.createosemu.internal.time.DisconnectWatcher;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.StandardSocketOptions;
import java.nio.channels.NetworkChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.EndPoint;
import org.jspecify.annotations.Nullable;

/** One request and its reply, with the query and the headers exactly as they were sent. */
public final class Exchange {
  public static final String JSON = "application/json";
  public static final String PLAIN_TEXT = "text/plain; charset=utf-8";

  /** What the base path of a named world starts with. */
  public static final String WORLDS = "/_worlds/";

  /**
   * A client that sends more than the largest upload after being refused has its connection closed.
   */
  private static final long MOST_BYTES_DISCARDED = 10L << 30;

  private final Context context;
  private final ServletContextRequest request;
  private String basePath = "";
  private String rawPath;
  private String path;

  /** Beneath the servlet layer, which would rewrite a content type. */
  private final HttpFields.Mutable replyHeaders;

  private @Nullable Query query;
  private byte @Nullable [] body;
  private byte[] readAhead = {};
  private final List<ExchangeInterceptor> interceptors = new ArrayList<>(2);
  private final ClientWatch client;
  private final Waiting waiting;
  private final RequestActivity activity = new RequestActivity();
  private volatile boolean stoppedWaiting;
  private boolean losesReply;
  private @Nullable HttpFields headersBeforeDiscard;
  private boolean askedForBody;
  private int status;

  Exchange(Context context) {
    this.context = context;
    this.request = ServletContextRequest.getServletContextRequest(context.req());
    this.replyHeaders = request.getServletContextResponse().getWrapped().getHeaders();
    this.rawPath = Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    this.path = UnreservedEscapes.decode(rawPath);
    this.client = new ClientWatch(endPoint());
    // Whoever discards a reply has another to send when that one has returned.
    this.waiting = new Waiting(client, () -> headersBeforeDiscard != null);
    context.res().setContentType(null);
    // A silent command is no idle connection; blocked reads and writes still time out.
    request.addIdleTimeoutListener(timeout -> false);
  }

  public String method() {
    return request.getMethod();
  }

  public boolean isHead() {
    return method().equals("HEAD");
  }

  /**
   * Returns the path that the service routes on, in which unreserved characters are not escaped.
   */
  public String path() {
    return path;
  }

  /** Returns that path as it was sent. */
  public String rawPath() {
    return rawPath;
  }

  /** Returns the name of the world that the path starts with, or null. */
  public @Nullable String worldInPath() {
    return path.startsWith(WORLDS) ? path.split("/", 4)[2] : null;
  }

  /** Takes that start off the path, so that all within the world see the service's own paths. */
  public void descendIntoWorld() {
    String[] parts = rawPath.split("/", 4);
    basePath = WORLDS + UnreservedEscapes.decode(parts[2]);
    rawPath = "/" + (parts.length == 4 ? parts[3] : "");
    path = UnreservedEscapes.decode(rawPath);
  }

  /** Returns what was taken off the path, or {@code ""}. */
  public String basePath() {
    return basePath;
  }

  /** Returns the query without its question mark, or null if there is none. */
  public @Nullable String rawQuery() {
    return request.getHttpURI().getQuery();
  }

  public Query query() {
    if (query == null) {
      query = new Query(Objects.requireNonNullElse(rawQuery(), ""));
    }
    return query;
  }

  /** Returns the first value, or {@code ""}. */
  public String header(String name) {
    return Objects.requireNonNullElse(request.getHeaders().get(name), "");
  }

  public void forEachHeader(BiConsumer<String, String> action) {
    request.getHeaders().forEach(field -> action.accept(field.getName(), field.getValue()));
  }

  /**
   * Returns the size of the request line and the headers, with the blank line after them and
   * without the base path.
   */
  public long headBytes() {
    long size =
        (long) method().length()
            + request.getHttpURI().getPathQuery().getBytes(StandardCharsets.UTF_8).length
            - basePath.length()
            + "  HTTP/1.1\r\n\r\n".length();
    for (HttpField field : request.getHeaders()) {
      size += field.getName().length() + field.getValue().length() + ": \r\n".length();
    }
    return size;
  }

  /** Returns the host and port that the client used to get here. */
  public String authority() {
    return header("Host").isEmpty() ? request.getHttpURI().getAuthority() : header("Host");
  }

  public String scheme() {
    return port().isSecure() ? "https" : "http";
  }

  /** Returns the scheme, host and port that the client used to get here. */
  public String origin() {
    return scheme() + "://" + authority();
  }

  /** Returns the URL of the request's world, as the client got here. */
  public String baseUrl() {
    return origin() + basePath;
  }

  public String peerAddress() {
    return context.req().getRemoteAddr();
  }

  /** Returns -1 if the request does not declare one. */
  public long declaredLength() {
    return request.getLength();
  }

  public boolean hasBody() {
    return declaredLength() > 0 || !header("Transfer-Encoding").isEmpty();
  }

  /** Reads the whole body into memory; false if it is larger than the limit. */
  public boolean bufferBody(int mostBytes) throws IOException {
    if (declaredLength() > mostBytes) {
      return false;
    }
    // Asking for no more than can come saves a buffer of 8 KiB.
    int expected = declaredLength() < 0 ? mostBytes : (int) declaredLength();
    body = hasBody() ? bodyStream().readNBytes(expected + 1) : new byte[0];
    return body.length <= mostBytes;
  }

  /** Returns what {@link #bufferBody} read, or nothing if the body is being streamed. */
  public byte[] body() {
    return body == null ? new byte[0] : body;
  }

  /** Reads the start of a body that is being streamed, which {@link #bodyStream} still gives. */
  public void readAhead(int mostBytes) throws IOException {
    if (body == null && hasBody()) {
      readAhead = bodyStream().readNBytes(mostBytes);
    }
  }

  /** Returns as much of the body as is in memory. */
  public byte[] startOfBody() {
    return body == null ? readAhead : body;
  }

  public void replaceBody(byte[] decoded) {
    body = decoded;
    interceptors.forEach(interceptor -> interceptor.decoded(decoded));
  }

  public InputStream bodyStream() throws IOException {
    askedForBody = true;
    if (body != null) {
      return new ByteArrayInputStream(body);
    }
    var rest = new InterceptedInput(context.req().getInputStream(), interceptors);
    return readAhead.length == 0
        ? rest
        : new SequenceInputStream(new ByteArrayInputStream(readAhead), rest);
  }

  /** The newest tap is the first to see the reply. */
  public void addInterceptor(ExchangeInterceptor interceptor) {
    interceptors.add(interceptor);
  }

  /** Lets the reply be made but not sent, and resets the connection when it is done. */
  public void loseReply() {
    losesReply = true;
  }

  /** Lets a reply be made and throws it away, unseen by any interceptor, until it is restarted. */
  public void discardReply() {
    headersBeforeDiscard = HttpFields.build(replyHeaders);
  }

  /** Forgets the headers of a discarded reply, and lets another be sent. */
  public void restartReply() {
    HttpFields before = Objects.requireNonNull(headersBeforeDiscard);
    headersBeforeDiscard = null;
    replyHeaders.clear();
    before.stream().filter(field -> !replyHeaders.contains(field)).forEach(replyHeaders::add);
  }

  /** Returns 0 until a reply is on its way. */
  public int status() {
    return status;
  }

  public void setHeader(String name, String value) {
    replyHeaders.put(name, value);
  }

  public void forEachReplyHeader(BiConsumer<String, String> action) {
    replyHeaders.forEach(field -> action.accept(field.getName(), field.getValue()));
  }

  public void addHeader(String name, String value) {
    replyHeaders.add(name, value);
  }

  public void sendEmpty(int code) {
    if (stoppedWaiting) {
      endPoint().setIdleTimeout(SharedConnector.IDLE_MILLIS);
      setHeader("Connection", "close");
    }
    if (sendsReply()) {
      for (int i = interceptors.size() - 1; i >= 0 && status == 0 && endPoint().isOpen(); i--) {
        interceptors.get(i).replying(code);
      }
      status = endPoint().isOpen() ? code : 0;
      context.status(code);
    }
  }

  public void send(int status, String contentType, String text) throws IOException {
    send(status, contentType, text.getBytes(StandardCharsets.UTF_8));
  }

  public void send(int status, String contentType, byte[] bytes) throws IOException {
    startBody(status, contentType, bytes.length).write(bytes);
  }

  /** Starts a reply, to which exactly so many bytes must then be written. */
  public OutputStream startBody(int status, String contentType, long length) throws IOException {
    setHeader("Content-Type", contentType);
    sendEmpty(status);
    if (sendsReply()) {
      context.res().setContentLengthLong(length);
    }
    return replyBody();
  }

  /** Sends the status and the headers now. Each flush of the stream reaches the client. */
  public OutputStream startStream(int status) throws IOException {
    sendEmpty(status);
    if (sendsReply()) {
      context.res().flushBuffer();
    }
    return replyBody();
  }

  /** Starts a 200 in chunks. Without them, a client that asked for a close could not tell a cut. */
  public OutputStream startChunks() throws IOException {
    if (request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_1) {
      setHeader("Transfer-Encoding", "chunked");
    }
    return startStream(200);
  }

  public boolean hasReplied() {
    return context.res().isCommitted();
  }

  /** Returns what sees the client close the connection. Use it only once the body has been read. */
  public DisconnectWatcher client() {
    return client;
  }

  public Waiting waiting() {
    return waiting;
  }

  public RequestActivity activity() {
    return activity;
  }

  /** Makes a read or write that is blocked on the client fail now. Any thread may call it. */
  public void stopWaitingForClient() {
    stoppedWaiting = true;
    endPoint().setIdleTimeout(1);
  }

  public boolean hasStoppedWaiting() {
    return stoppedWaiting;
  }

  /** Closes the connection, so that a reply cut short cannot pass for a whole one. */
  public void abort() {
    endPoint().close();
  }

  /** Ends an exchange whose body could not be read, or whose reply could not be written. */
  void refuseBrokenRequest() {
    try {
      if (!hasReplied()) {
        setHeader("Connection", "close");
        send(400, JSON, MalformedRequests.envelope(400));
      }
    } catch (IOException ignored) {
      // The client has gone.
    }
    abort();
  }

  boolean sendsReply() {
    return !losesReply && headersBeforeDiscard == null;
  }

  Context context() {
    return context;
  }

  ServletContextRequest request() {
    return request;
  }

  EndPoint endPoint() {
    return request.getConnectionMetaData().getConnection().getEndPoint();
  }

  Port port() {
    return SharedConnector.portOf(endPoint());
  }

  /**
   * Reads what is left of the body: closing on unread input resets the connection, and a client
   * that is still sending loses the reply.
   */
  void finish() throws IOException {
    if (losesReply) {
      EndPoint socket = SharedConnector.beneathTls(endPoint());
      ((NetworkChannel) socket.getTransport()).setOption(StandardSocketOptions.SO_LINGER, 0);
      socket.close();
    } else if (client.ateNextRequest() || stoppedWaiting) {
      context.res().getOutputStream().close();
      abort();
    } else if (hasBody() && hasReplied() && (askedForBody || header("Expect").isEmpty())) {
      discardBody();
    }
  }

  private void discardBody() throws IOException {
    InputStream rest = context.req().getInputStream();
    if (rest.read() < 0) {
      return;
    }
    byte[] buffer = new byte[65_536];
    long left = MOST_BYTES_DISCARDED;
    for (int count; left > 0 && (count = rest.read(buffer)) >= 0; ) {
      left -= count;
    }
  }

  private OutputStream replyBody() throws IOException {
    if (headersBeforeDiscard != null) {
      return OutputStream.nullOutputStream();
    }
    OutputStream out =
        losesReply ? OutputStream.nullOutputStream() : context.res().getOutputStream();
    for (ExchangeInterceptor interceptor : interceptors) {
      out = interceptor.wrap(out);
    }
    return out;
  }
}
