package dev.createosemu.internal.control.explore;

import dev.createosemu.internal.control.journal.HandledRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells, request by request, which reads only repeat one since which nothing was changed. */
final class Polls {
  /** These move on from one poll to the next. */
  private static final Pattern POSITIONS = Pattern.compile("(^|&)(after|from|to|timeout_ms)=[^&]*");

  /** Each read, and the resource that it is of. */
  private final Map<String, String> reads = new HashMap<>();

  boolean isRepeat(HandledRequest request) {
    if (!request.isRead()) {
      reads.values().removeIf(request.path()::startsWith);
      return false;
    }
    String read = request.method() + request.path() + "?" + withoutPosition(request.query());
    return reads.put(read, resourceOf(request)) != null;
  }

  /** Returns a path such as <code>/v1/sandboxes/{id}</code>, or a shorter one for a list. */
  static String resourceOf(HandledRequest request) {
    return Stream.of(request.path().split("/", -1)).limit(4).collect(Collectors.joining("/"));
  }

  private static String withoutPosition(String query) {
    return POSITIONS.matcher(query).replaceAll("").replaceFirst("^&", "");
  }
}
