package dev.createosemu.internal.http;

import dev.createosemu.internal.http.server.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A request's path as a log may show it. The query is left out, because it can hold a key. */
final class LoggedPath {
  private static final String MASK = "***";

  /** A shorter key would also match within innocent words. */
  private static final int SHORTEST_KEY_SOUGHT = 8;

  private static final Pattern CREDENTIAL_HEADER =
      Pattern.compile("(?i)authorization|x-.*-(key|token)");
  private static final Pattern SERVICE_KEY =
      Pattern.compile("skp_[^/]*|(?i:(?<=key=|token=)[^/]+)");
  private static final Pattern SEGMENT = Pattern.compile("[^/]+");
  private static final Pattern WORD = Pattern.compile("[\\w.~-]+");

  private LoggedPath() {}

  /** Hides the request's own credentials, the known secrets, and whatever has the form of a key. */
  static String of(Exchange exchange, Predicate<String> isSecret) {
    List<String> sent = new ArrayList<>();
    exchange.forEachHeader(
        (name, value) -> {
          if (CREDENTIAL_HEADER.matcher(name).matches()) {
            sent.add(value.replaceFirst("(?i)^Bearer +", "").strip());
          }
        });
    String path = exchange.path();
    for (String key : sent) {
      path = key.length() < SHORTEST_KEY_SOUGHT ? path : path.replace(key, MASK);
    }
    for (Pattern part : List.of(SEGMENT, WORD)) {
      path =
          part.matcher(path)
              .replaceAll(
                  found ->
                      sent.contains(found.group()) || isSecret.test(found.group())
                          ? MASK
                          : Matcher.quoteReplacement(found.group()));
    }
    return SERVICE_KEY.matcher(path).replaceAll(MASK).replaceAll("[^!-~]", "?");
  }
}
