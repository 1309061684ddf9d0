package dev.createosemu.internal.simulated.commands.net.http;

import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a client asks for. */
public record Request(String method, Url url, List<Header> headers, Payload payload) {
  private static final Set<Integer> KEEP_METHOD = Set.of(307, 308);

  /** Returns the name that a filter on the way would see: TLS's, or else the Host header's. */
  String serverName() {
    return headers.stream()
        .filter(header -> !url.isSecure() && header.is("Host"))
        .map(header -> header.value().replaceFirst(":\\d*$", ""))
        .findFirst()
        .orElse(url.host());
  }

  HttpHead head() {
    List<Header> all = new ArrayList<>();
    if (headers.stream().noneMatch(header -> header.is("Host"))) {
      all.add(new Header("Host", url.authority()));
    }
    all.addAll(headers);
    if (!(payload instanceof Payload.Sized sized)) {
      all.add(new Header("Transfer-Encoding", "chunked"));
    } else if (sized.content().size() > 0 || method.equals("POST") || method.equals("PUT")) {
      all.add(new Header("Content-Length", Long.toString(sized.content().size())));
    }
    return new HttpHead(method + " " + url.target() + " HTTP/1.1", all);
  }

  /** A POST becomes a GET unless the status forbids it, and credentials stay with their host. */
  Request redirected(int status, String location) {
    Url next = url.resolve(location);
    List<Header> kept = new ArrayList<>(headers);
    if (!next.authority().equals(url.authority())) {
      kept.removeIf(
          header -> header.is("Authorization") || header.is("Cookie") || header.is("Host"));
    }
    if (KEEP_METHOD.contains(status)
        || !(method.equals("POST") || (status == 303 && method.equals("PUT")))) {
      return new Request(method, next, kept, payload);
    }
    kept.removeIf(header -> header.is("Content-Type"));
    return new Request("GET", next, kept, Payload.NONE);
  }
}
