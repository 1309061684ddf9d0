package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.wire.HttpHead;
import dev.createosemu.internal.wire.HttpHead.Header;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Tells which headers of a request a server's answer may depend on: all, but for a few. */
final class RequestHeaders {
  /** These only carry the message, or are variables of the call already. */
  private static final Pattern OF_TRANSPORT =
      Pattern.compile(
          "connection|keep-alive|content-length|transfer-encoding|te|expect|http2-settings"
              + "|sec-websocket-key");

  private static final Pattern ADDED_BY_INGRESS = Pattern.compile("x-forwarded-(for|host|proto)");
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

  private static final Pattern NEW_EACH_TIME =
      Pattern.compile(
          "date|trace(parent|state)|b3|x-b3-(trace|span|parentspan)id|sentry-trace|x-amzn-trace-id"
              + "|x-cloud-trace-context|x-datadog-(trace|parent)-id");

  /** What HTTP libraries call themselves, which changes with each of their versions. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(?i)node|undici|(java(-http-client)?|okhttp|apache-httpclient|reactornetty|curl|wget"
              + "|python(-requests|-httpx|-urllib3?)?|go-http-client|axios|node-fetch|bun|deno)/.*");

  private RequestHeaders() {}

  /** Returns them in order of their names, which are in lower case. */
  static List<Header> thatCount(HttpHead head, boolean hasBody) {
    String publicHost = head.header("X-Forwarded-Host");
    String host = publicHost == null ? Objects.toString(head.header("Host"), "") : publicHost;
    return head.headers().stream()
        .map(it -> new Header(it.name().toLowerCase(Locale.ROOT), it.value()))
        .filter(it -> !OF_TRANSPORT.matcher(it.name()).matches())
        .filter(it -> publicHost == null || !ADDED_BY_INGRESS.matcher(it.name()).matches())
        .filter(it -> !(it.is("Host") && LOOPBACK.matcher(it.value()).matches()))
        .filter(it -> !(it.is("Accept") && it.value().equals("*/*")))
        .filter(it -> !(it.is("Content-Type") && !hasBody))
        .map(
            it ->
                it.is("Origin") && it.value().endsWith("://" + host)
                    ? new Header("origin", "same")
                    : it)
        .sorted(Comparator.comparing(Header::name))
        .toList();
  }

  /** Whether it may have any value, which is renamed if the server gives it back. */
  static boolean varies(Header header) {
    return NEW_EACH_TIME.matcher(header.name()).matches()
        || (header.is("User-Agent") && LIBRARY.matcher(header.value()).matches());
  }
}
