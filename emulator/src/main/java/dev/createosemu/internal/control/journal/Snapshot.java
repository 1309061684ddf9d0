package dev.createosemu.internal.control.journal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.text.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** An entry at one moment, before it is decoded and masked. */
@StoredOnce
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
  record Body(byte[] bytes, boolean truncated, boolean masked) {
    static Body of(RecordedRequest.Body shown) {
      return new Body(
          shown.text().getBytes(StandardCharsets.UTF_8), shown.truncated(), shown.masked());
    }

    RecordedRequest.Body decode() {
      return new RecordedRequest.Body(new String(bytes, StandardCharsets.UTF_8), truncated, masked);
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

  /** Only what is shown reaches the disk. */
  @JsonValue
  RecordedRequest stored() {
    return observe().shown();
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Snapshot of(RecordedRequest shown) {
    var head =
        new Entry.Head(
            shown.at(),
            shown.method(),
            shown.path(),
            shown.query(),
            List.copyOf(shown.headers().entrySet()),
            false);
    return new Snapshot(
        new Secrets(0),
        shown.number(),
        head,
        shown.userId(),
        Body.of(shown.body()),
        shown.status(),
        Body.of(shown.reply()),
        shown.fault(),
        List.copyOf(shown.replyHeaders().entrySet()));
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
