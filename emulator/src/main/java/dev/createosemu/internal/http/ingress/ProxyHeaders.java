package dev.createosemu.internal.http.ingress;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Which headers pass through ingress, and which it adds. */
final class ProxyHeaders {
  private static final String HOP_BY_HOP =
      "connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|http2-settings|expect";

  private static final Pattern NOT_IN_REPLIES = Pattern.compile("(?i)" + HOP_BY_HOP);
  private static final Pattern NOT_IN_REQUESTS =
      Pattern.compile(
          "(?i)"
              + HOP_BY_HOP
              + "|host|cf-.*|x-(createos|internal|original)-.*|x-forwarded-(for|host|proto)"
              + "|x-admin-token|x-real-ip|true-client-ip|forwarded");
  private static final Pattern COOKIE_DOMAIN = Pattern.compile("(?i);\\s*domain\\s*=[^;]*");

  private ProxyHeaders() {}

  static boolean asksForWebSocket(Exchange exchange) {
    return exchange.header("Upgrade").equalsIgnoreCase("websocket");
  }

  static HttpHead request(Exchange exchange, String path, int port) {
    List<Header> headers = new ArrayList<>(List.of(new Header("Host", "localhost:" + port)));
    exchange.forEachHeader(
        (name, value) -> {
          if (!NOT_IN_REQUESTS.matcher(name).matches()) {
            headers.add(new Header(name, value));
          }
        });
    headers.add(new Header("X-Forwarded-For", exchange.peerAddress()));
    headers.add(new Header("X-Forwarded-Host", exchange.authority()));
    headers.add(new Header("X-Forwarded-Proto", "https"));
    if (exchange.hasBody() && exchange.declaredLength() < 0) {
      headers.add(new Header("Transfer-Encoding", "chunked"));
    }
    if (asksForWebSocket(exchange)) {
      headers.add(new Header("Upgrade", "websocket"));
    }
    headers.add(new Header("Connection", asksForWebSocket(exchange) ? "Upgrade" : "close"));
    String query = exchange.rawQuery();
    String target = Bytes.fromText(query == null ? path : path + "?" + query);
    return new HttpHead(exchange.method() + " " + target + " HTTP/1.1", headers);
  }

  static void copyReply(HttpHead reply, PublicUrl url, Exchange exchange) {
    for (Header header : reply.headers()) {
      if (header.is("Set-Cookie")) {
        exchange.addHeader(header.name(), COOKIE_DOMAIN.matcher(header.value()).replaceAll(""));
      } else if (header.is("Location") && url.sharesOrigin()) {
        exchange.addHeader(header.name(), Redirects.keptInside(header.value(), url, exchange));
      } else if (!NOT_IN_REPLIES.matcher(header.name()).matches()
          && !(reply.isChunked() && header.is("Content-Length"))) {
        exchange.addHeader(header.name(), header.value());
      }
    }
  }
}
