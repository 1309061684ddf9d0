package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Journal;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.http.route.KnownRoutes;
import dev.createosemu.internal.text.Nearest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on the requests so far. Each {@code with} method narrows them and checks nothing, so
 * end with a count. A count that what the journal dropped could change fails, and says so.
 */
public final class RequestsAssert extends AbstractAssert<RequestsAssert, Journal> {
  private static final String MASK = "***";

  private final Emulator emulator;
  private final String route;
  private final List<Condition> conditions;

  RequestsAssert(Emulator emulator, String method, String path) {
    this(
        emulator,
        emulator.journal(),
        method + " " + path,
        conditionsOf(method.toUpperCase(Locale.ROOT), path));
  }

  private RequestsAssert(
      Emulator emulator, Journal journal, String route, List<Condition> conditions) {
    super(journal, RequestsAssert.class);
    this.emulator = emulator;
    this.route = route;
    this.conditions = conditions;
  }

  /** Keeps those whose body holds this text. Secrets are masked there. */
  @CheckReturnValue
  public RequestsAssert withBodyContaining(String text) {
    return narrowed(
        new Condition(
            "a body containing " + text,
            it -> it.body().text().contains(text),
            it -> it.body().truncated() || it.body().masked()));
  }

  /** Keeps those whose query, as it was sent, holds this text. */
  @CheckReturnValue
  public RequestsAssert withQueryContaining(String text) {
    return narrowed(
        new Condition(
            "a query containing " + text,
            it -> it.query().contains(text),
            it -> it.query().contains(MASK)));
  }

  /** Keeps those with this header. For the key, which is masked, there is {@link #fromAccount}. */
  @CheckReturnValue
  public RequestsAssert withHeader(String name, String value) {
    String key = name.toLowerCase(Locale.ROOT);
    return narrowed(
        new Condition(
            "the header " + name + ": " + value,
            it -> value.equals(it.headers().get(key)),
            it -> it.headers().getOrDefault(key, "").contains(MASK)));
  }

  /** Keeps those that came with this key, or with an access token of its account. */
  @CheckReturnValue
  public RequestsAssert fromAccount(String apiKey) {
    String userId = emulator.account(apiKey).userId();
    return narrowed(new Condition("the account " + userId, it -> it.userId().equals(userId)));
  }

  /** Keeps those that were answered with this status, or with 0 those that were not answered. */
  @CheckReturnValue
  public RequestsAssert withStatus(int status) {
    return narrowed(new Condition("the status " + status, it -> it.status() == status));
  }

  /** Checks that there was at least one. */
  public RequestsAssert wereSent() {
    return haveCountBetween(1, Long.MAX_VALUE, "at least 1");
  }

  /** Checks that there was none. */
  public RequestsAssert wereNotSent() {
    return haveCount(0);
  }

  /** Checks that there were exactly so many. */
  public RequestsAssert haveCount(int count) {
    return haveCountBetween(count, count, Integer.toString(count));
  }

  private RequestsAssert haveCountBetween(long least, long most, String count) {
    List<RecordedRequest> found =
        actual.requests().stream().filter(it -> unmetBy(it).isEmpty()).toList();
    long uncertain = actual.requests().stream().filter(this::mightMatch).count() - found.size();
    long atMost = found.size() + uncertain + actual.dropped();
    String expected = "Expected " + count + " request(s) with " + describe(conditions);
    if (found.size() > most || atMost < least) {
      throw failure(
          "%s, but found %s:%s%s",
          expected, found.size(), Lines.of(found), found.size() < least ? nearestMiss() : "");
    }
    if (found.size() < least || atMost > most) {
      throw failure(
          "%s, but cannot tell: %s match, the journal has dropped %s (see the settings under"
              + " journal), and %s may match in a part that is masked or cut short",
          expected, found.size(), actual.dropped(), uncertain);
    }
    return this;
  }

  private String nearestMiss() {
    return actual.requests().stream()
        .filter(it -> !unmetBy(it).isEmpty())
        .min(
            Comparator.<RecordedRequest>comparingInt(it -> unmetBy(it).size())
                .thenComparingInt(it -> Nearest.distance(route, it.method() + " " + it.path())))
        .map(
            it ->
                "\nNearest miss, which lacks "
                    + describe(unmetBy(it))
                    + ":\n  "
                    + Lines.withBodies(it))
        .orElse("\nThere were no other requests.");
  }

  private List<Condition> unmetBy(RecordedRequest request) {
    return conditions.stream().filter(condition -> !condition.holds.test(request)).toList();
  }

  private boolean mightMatch(RecordedRequest request) {
    return unmetBy(request).stream().allMatch(condition -> condition.isUnknown.test(request));
  }

  private RequestsAssert narrowed(Condition condition) {
    List<Condition> more = new ArrayList<>(conditions);
    more.add(condition);
    return new RequestsAssert(emulator, actual, route, more).describedAs(info.description());
  }

  /**
   * A misspelt route is refused, since {@link #wereNotSent} would pass for it whatever happened.
   */
  private static List<Condition> conditionsOf(String method, String path) {
    KnownRoutes.require(method, path);
    PathPattern pattern = PathPattern.of(path);
    return List.of(
        new Condition("the method " + method, it -> it.method().equals(method)),
        new Condition("the path " + path, it -> pattern.matches(it.path())));
  }

  private static String describe(List<Condition> conditions) {
    return String.join(", ", conditions.stream().map(Condition::text).toList());
  }

  private record Condition(
      String text, Predicate<RecordedRequest> holds, Predicate<RecordedRequest> isUnknown) {
    Condition(String text, Predicate<RecordedRequest> holds) {
      this(text, holds, unused -> false);
    }
  }
}
