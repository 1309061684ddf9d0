package dev.createosemu.internal.http.ingress;

import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.RawUpgrade;
import dev.createosemu.internal.http.server.RequestActivity;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.port.Channel;
import dev.createosemu.internal.platform.port.Ingress;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.DisconnectWatcher;
import dev.createosemu.internal.time.Poll;
import dev.createosemu.internal.time.WorldClock;
import dev.createosemu.internal.wire.BulkInput;
import dev.createosemu.internal.wire.HttpBody;
import dev.createosemu.internal.wire.HttpHead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers one request to a public URL, from the sandbox if it can and in plain text if not. */
public record IngressProxy(Exchange exchange, World world, PublicUrl url) {
  private static final Pattern LABEL = Pattern.compile("(?i)([0-9A-HJKMNP-TV-Z]{26})-(\\d{1,5})");
  private static final int BUFFER_BYTES = 32_768;
  private static final int SWITCHING_PROTOCOLS = 101;

  private static final String WAKING_PAGE =
      """
      <!doctype html>
      <meta charset="utf-8">
      <meta http-equiv="refresh" content="2">
      <title>waking up sandbox…</title>
      <p>This sandbox is waking up. The page reloads by itself.</p>
      """;

  public void respond() throws IOException {
    if (url.path().equals("/healthz")) {
      Reply.ok(Map.of("up", true)).send(exchange);
      return;
    }
    try {
      Matcher label = LABEL.matcher(url.label());
      if (!label.matches()) {
        throw Refusal.invalid(
            "That URL shape isn't valid for this service.\n\nExpected: " + url.expected());
      }
      int port = Integer.parseInt(label.group(2));
      Optional<Channel> channel = connect(label.group(1), port);
      if (channel.isPresent()) {
        relay(channel.get(), port);
      } else {
        askToRetry();
      }
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.TOO_MANY) {
        exchange.setHeader("Retry-After", "1");
      }
      PublicUrl.sendText(exchange, JSend.statusOf(refusal.kind()), refusal.message());
    }
  }

  private Optional<Channel> connect(String ulid, int port) {
    WorldClock clock = world.clock();
    Ingress ingress = world.platform().ingress();
    RequestActivity activity = exchange.activity();
    Poll poll =
        clock.call(
            () -> {
              Sandbox sandbox = ingress.publicSandbox(ulid, port);
              activity.begin(clock, sandbox.activity(), false);
              return ingress.poll(sandbox, port);
            });
    if (clock.call(() -> poll.jumpsOn(clock))) {
      // The body is still unread, so the client cannot be watched.
      clock.await(clock.call(() -> activity.waitsFor(poll.waitOut(clock))), DisconnectWatcher.NONE);
    }
    clock.run(poll.noteShown());
    // The reply may stay open for good, which is no work.
    activity.end();
    return clock.complete(() -> ingress.connect(ulid, port));
  }

  private void askToRetry() throws IOException {
    exchange.setHeader("Retry-After", "3");
    if (exchange.method().equals("GET") && exchange.header("Accept").contains("text/html")) {
      exchange.setHeader("Cache-Control", "no-store, no-cache, must-revalidate");
      exchange.send(200, "text/html; charset=utf-8", WAKING_PAGE);
    } else {
      PublicUrl.sendText(exchange, 503, "Sandbox is waking up. Retry in a moment.");
    }
  }

  private void relay(Channel channel, int port) throws IOException {
    boolean handedOver = false;
    try {
      sendRequest(channel, port);
      InputStream in = new FromSandbox(channel, exchange);
      HttpHead head = readHead(in, port);
      InputStream body = bodyOf(head, in, port);
      ProxyHeaders.copyReply(head, url, exchange);
      if (head.status() == SWITCHING_PROTOCOLS) {
        exchange.setHeader("Connection", "Upgrade");
        exchange.setHeader("Upgrade", "websocket");
        RawUpgrade.switchTo(channel, exchange);
        handedOver = true;
      } else {
        sendReply(head.status(), body);
      }
    } finally {
      if (!handedOver) {
        channel.close();
      }
    }
  }

  private void sendRequest(Channel channel, int port) throws IOException {
    HttpHead head = ProxyHeaders.request(exchange, url.path(), port);
    boolean accepted = channel.write(head.toBytes());
    InputStream body = exchange.bodyStream();
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count; accepted && (count = body.read(buffer)) > 0; ) {
      byte[] piece = Arrays.copyOf(buffer, count);
      accepted = channel.write(head.isChunked() ? chunk(piece) : piece);
    }
    if (accepted && head.isChunked()) {
      channel.write(chunk(new byte[0]));
    }
  }

  private HttpHead readHead(InputStream in, int port) {
    try {
      for (HttpHead head; (head = HttpHead.read(in)) != null; ) {
        boolean switches =
            head.status() == SWITCHING_PROTOCOLS && ProxyHeaders.asksForWebSocket(exchange);
        if (switches || head.status() >= 200) {
          return head;
        }
      }
    } catch (IOException notHttp) {
      // As if nothing had answered.
    }
    throw Ingress.unreachable(port);
  }

  private InputStream bodyOf(HttpHead head, InputStream in, int port) {
    try {
      return HttpBody.ofReply(exchange.method(), head, in);
    } catch (IOException notHttp) {
      throw Ingress.unreachable(port);
    }
  }

  private void sendReply(int status, InputStream body) throws IOException {
    url.isolatePage(exchange);
    OutputStream out = exchange.startStream(status);
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int count; (count = body.read(buffer)) > 0; ) {
      out.write(buffer, 0, count);
      out.flush();
    }
  }

  private static byte[] chunk(byte[] bytes) {
    return Bytes.toArray(
        Integer.toHexString(bytes.length) + "\r\n" + Bytes.toString(bytes) + "\r\n");
  }

  /** Unbuffered, so that nothing is lost if the channel is handed over after the reply's head. */
  private static final class FromSandbox extends BulkInput {
    private final Channel channel;
    private final Exchange exchange;

    FromSandbox(Channel channel, Exchange exchange) {
      this.channel = channel;
      this.exchange = exchange;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      return channel.read(buffer, offset, length, exchange.client());
    }
  }
}
