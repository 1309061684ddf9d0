package dev.createosemu.internal.shared;

import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.control.journal.ObservedRequest;
import dev.createosemu.internal.http.json.JsonPattern;
import dev.createosemu.internal.http.route.KnownRoutes;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.text.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that is asked of a request.
 *
 * @param text completes "a request with"
 */
public record RequestCondition(String text, Test test) {
  public interface Test {
    /** {@code isHidden} knows a text that has a mask in place of what was really sent. */
    Verdict of(RecordedRequest request, Predicate<String> isHidden);
  }

  public static RequestCondition of(String text, Predicate<RecordedRequest> holds) {
    return new RequestCondition(text, (request, unused) -> Verdict.of(holds.test(request)));
  }

  /** A misspelt route is refused, since a check for no requests would pass whatever happened. */
  public static List<RequestCondition> route(String anyCaseMethod, String path) {
    String method = anyCaseMethod.toUpperCase(Locale.ROOT);
    KnownRoutes.require(method, path);
    PathPattern pattern = PathPattern.of(path);
    return List.of(
        of("the method " + method, it -> it.method().equals(method)),
        of("the path " + path, it -> pattern.matches(it.path())));
  }

  public static RequestCondition header(String name, String value) {
    return new RequestCondition(
        "the header " + name + ": " + value,
        (request, isHidden) ->
            equal(request.headers().get(name.toLowerCase(Locale.ROOT)), value, isHidden));
  }

  public static RequestCondition queryParameter(String name, String value) {
    return new RequestCondition(
        "the query parameter " + name + "=" + value,
        (request, isHidden) -> {
          var query = new Query(request.query());
          return equal(query.has(name) ? query.get(name) : null, value, isHidden);
        });
  }

  public static RequestCondition queryContaining(String text) {
    return new RequestCondition(
        "a query containing " + text,
        (request, isHidden) -> contains(request.query(), text, isHidden));
  }

  public static RequestCondition bodyContaining(String text) {
    return new RequestCondition(
        "a body containing " + text,
        (request, isHidden) -> {
          Verdict inWhatWasKept = contains(request.body().text(), text, inBody(request, isHidden));
          return inWhatWasKept == Verdict.NO && request.body().truncated()
              ? Verdict.UNKNOWN
              : inWhatWasKept;
        });
  }

  public static RequestCondition json(String subset) {
    return json("the JSON " + subset, JsonPattern.of(subset));
  }

  public static RequestCondition jsonAt(String pointer, Object value) {
    JsonPattern pattern = JsonPattern.at(pointer, value);
    return json(pattern + " at " + pointer, pattern);
  }

  private static RequestCondition json(String text, JsonPattern pattern) {
    return new RequestCondition(
        text,
        (request, isHidden) ->
            request.body().truncated()
                ? Verdict.UNKNOWN
                : pattern.test(request.body().text(), inBody(request, isHidden)));
  }

  /** The earlier request is known only to lie between two numbers, if others may have matched. */
  public static RequestCondition after(RecordedRequest earlier, long earliestPossible) {
    return new RequestCondition(
        "its arrival after " + earlier,
        (request, unused) -> {
          if (request.number() > earlier.number()) {
            return Verdict.YES;
          }
          return request.number() > earliestPossible ? Verdict.UNKNOWN : Verdict.NO;
        });
  }

  public static String describe(List<RequestCondition> conditions) {
    return String.join(", ", conditions.stream().map(RequestCondition::text).toList());
  }

  private static Predicate<String> inBody(RecordedRequest request, Predicate<String> isHidden) {
    return text -> request.body().masked() && isHidden.test(text);
  }

  private static Verdict equal(
      @Nullable String found, String expected, Predicate<String> isHidden) {
    return found != null && isHidden.test(found)
        ? Verdict.UNKNOWN
        : Verdict.of(expected.equals(found));
  }

  private static Verdict contains(String whole, String part, Predicate<String> isHidden) {
    if (!isHidden.test(whole)) {
      return Verdict.of(whole.contains(part));
    }
    return Stream.of(whole.split(Pattern.quote(ObservedRequest.MASK), -1))
            .anyMatch(visible -> visible.contains(part))
        ? Verdict.YES
        : Verdict.UNKNOWN;
  }
}
