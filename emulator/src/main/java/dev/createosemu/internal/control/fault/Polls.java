package dev.createosemu.internal.control.fault;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells, request by request, which reads only repeat one since which nothing was changed. */
public final class Polls {
  /** These move on from one poll to the next. */
  private static final Pattern POSITIONS = Pattern.compile("(^|&)(after|from|to|timeout_ms)=[^&]*");

  /** Each read, and the resource that it is of. */
  private final Map<String, String> reads = new HashMap<>();

  /** A request as the journal has it. */
  public record RequestLine(String method, String path, String query) {
    /** Returns a path such as <code>/v1/sandboxes/{id}</code>, or a shorter one for a list. */
    public String resource() {
      return Stream.of(path.split("/", -1)).limit(4).collect(Collectors.joining("/"));
    }

    boolean isRead() {
      return method.equals("GET") || method.equals("HEAD");
    }

    private String withoutPosition() {
      return method + path + "?" + POSITIONS.matcher(query).replaceAll("").replaceFirst("^&", "");
    }
  }

  public boolean isRepeat(RequestLine request) {
    return reads.containsKey(request.withoutPosition());
  }

  /** A read that a fault struck has told the client nothing, so its retry is no repeat. */
  public void note(RequestLine request, boolean wasStruck) {
    if (!request.isRead()) {
      reads.values().removeIf(request.path::startsWith);
    } else if (wasStruck) {
      reads.remove(request.withoutPosition());
    } else {
      reads.put(request.withoutPosition(), request.resource());
    }
  }

  record Saved(Map<String, String> reads) {}

  Saved save() {
    return new Saved(Map.copyOf(reads));
  }

  void restore(Saved saved) {
    reads.putAll(saved.reads);
  }
}
