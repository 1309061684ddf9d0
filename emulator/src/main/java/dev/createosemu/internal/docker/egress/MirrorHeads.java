package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.tls.Hosts;
import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What changes in the heads of requests and replies between a guest and a mirror. */
record MirrorHeads(Origin origin, MirrorUrl mirror, MirrorLinks links) {
  private static final String OF_ONE_HOP = "connection|keep-alive|te|trailer|transfer-encoding";
  private static final Pattern STEP_UP = Pattern.compile("(?i)^[^?]*(/|%2f)(\\.|%2e){2}([/?;%]|$)");
  private static final Pattern PAGE_OR_INDEX =
      Pattern.compile("(text/html|application/([^;]*\\+)?(json|html))\\s*(;.*)?");

  MirrorHeads(Origin origin, MirrorUrl mirror) {
    this(origin, mirror, new MirrorLinks(origin, mirror));
  }

  /** Returns the head for the mirror, which gets one request on each connection. */
  HttpHead ofRequest(HttpHead request) throws ProtocolException {
    String path = request.word(1);
    if (!path.startsWith("/") || (!mirror.folder().isEmpty() && STEP_UP.matcher(path).find())) {
      throw new ProtocolException("the path " + path + " is not under that URL");
    }
    List<Header> headers = new ArrayList<>();
    headers.add(new Header("Host", (isLocal() ? origin : mirror.server()).authority()));
    headers.addAll(
        without(request, "host|accept-encoding|x-forwarded-(host|proto)", request.isChunked()));
    headers.add(new Header("X-Forwarded-Host", origin.authority()));
    headers.add(new Header("X-Forwarded-Proto", origin.scheme()));
    // Links can be found under no other encoding.
    if (lowerCase(request, "Accept-Encoding").contains("gzip")) {
      headers.add(new Header("Accept-Encoding", "gzip"));
    }
    if (request.isChunked()) {
      headers.add(new Header("Transfer-Encoding", "chunked"));
    }
    headers.add(new Header("Connection", request.header("Upgrade") == null ? "close" : "Upgrade"));
    return new HttpHead(
        request.word(0) + " " + mirror.folder() + path + " " + request.word(2), headers);
  }

  /** Returns the headers for the guest, without those that frame a body that has changed. */
  List<Header> ofReply(HttpHead reply, boolean isRewritten) {
    List<Header> headers = new ArrayList<>();
    for (Header each :
        without(reply, isRewritten ? "content-encoding" : "", isRewritten || reply.isChunked())) {
      headers.add(new Header(each.name(), links.inHeader(each.name(), each.value())));
    }
    return headers;
  }

  /** Packages are checked against their digests, so only whole pages and indexes are rewritten. */
  static boolean mayHoldLinks(HttpHead reply) throws ProtocolException {
    return reply.status() != 206
        && PAGE_OR_INDEX.matcher(lowerCase(reply, "Content-Type")).matches()
        && lowerCase(reply, "Content-Encoding").matches("|identity|gzip");
  }

  static boolean isGzipped(HttpHead reply) {
    return lowerCase(reply, "Content-Encoding").equals("gzip");
  }

  /** An HTTP/1.0 client cannot read chunks, so only the connection's end can end its reply. */
  static boolean isLast(HttpHead request) {
    return request.word(2).equals("HTTP/1.0") || lowerCase(request, "Connection").contains("close");
  }

  /** Such a host is no site's name, so the mirror can be told which site the guest wants. */
  private boolean isLocal() {
    String host = mirror.server().host();
    return host.equalsIgnoreCase("localhost") || Hosts.isAddress(host);
  }

  private static List<Header> without(HttpHead head, String names, boolean dropsLength) {
    String dropped = "(?i)" + OF_ONE_HOP + "|" + names + (dropsLength ? "|content-length" : "");
    return head.headers().stream().filter(each -> !each.name().matches(dropped)).toList();
  }

  private static String lowerCase(HttpHead head, String name) {
    String value = head.header(name);
    return value == null ? "" : value.toLowerCase(Locale.ROOT);
  }
}
