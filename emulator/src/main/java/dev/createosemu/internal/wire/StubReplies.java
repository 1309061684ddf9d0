package dev.createosemu.internal.wire;

import dev.createosemu.StubResponse;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.util.ArrayList;
import java.util.List;

/** Puts a stubbed reply on the wire. */
public final class StubReplies {
  private StubReplies() {}

  /** Returns the status line and the stub's headers, with the body's true length. */
  public static HttpHead head(StubResponse response) {
    List<Header> headers = new ArrayList<>();
    response
        .headers()
        .forEach((name, value) -> headers.add(new Header(name, Bytes.fromText(value))));
    headers.removeIf(header -> header.is("Content-Length") || header.is("Transfer-Encoding"));
    headers.add(new Header("Content-Length", Long.toString(response.size())));
    return HttpHead.reply(response.status(), headers);
  }
}
