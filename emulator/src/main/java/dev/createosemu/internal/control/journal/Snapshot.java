package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.text.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** An entry at one moment, before it is decoded and masked. */
record Snapshot(
    Secrets secrets,
    long number,
    Entry.Head head,
    String userId,
    Body body,
    int status,
    Body reply,
    String fault,
    List<Map.Entry<String, String>> replyHeaders) {

  @SuppressWarnings("ArrayRecordComponent") // Shared on purpose, and never compared.
  record Body(byte[] bytes, boolean truncated) {
    RecordedRequest.Body decode() {
      return new RecordedRequest.Body(new String(bytes, StandardCharsets.UTF_8), truncated, false);
    }
  }

  ObservedRequest observe() {
    var real =
        new RecordedRequest(
            number,
            head.at(),
            head.method(),
            head.path(),
            head.query(),
            userId,
            byName(head.headers()),
            body.decode(),
            status,
            reply.decode(),
            fault,
            byName(replyHeaders));
    return new ObservedRequest(real, new Masks(secrets).over(real));
  }

  private static Map<String, String> byName(List<Map.Entry<String, String>> headers) {
    return headers.stream()
        .collect(
            Collectors.toMap(
                it -> it.getKey().toLowerCase(Locale.ROOT),
                Map.Entry::getValue,
                (first, second) -> first + ", " + second));
  }
}
