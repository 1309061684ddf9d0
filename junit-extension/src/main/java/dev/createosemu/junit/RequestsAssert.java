package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.Journal;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.shared.Inspections;
import dev.createosemu.internal.shared.JournalSearch;
import dev.createosemu.internal.shared.Lines;
import dev.createosemu.internal.shared.RequestCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on the requests so far. Each {@code with} method narrows them and checks nothing, so
 * end with a count. They match what was really sent, and show it with its secrets masked. A count
 * fails, and says so, if it depends on what the journal has dropped or cut short, or on a secret
 * that an emulator in another process keeps to itself.
 */
public final class RequestsAssert extends AbstractAssert<RequestsAssert, Journal> {
  private final Emulator emulator;
  private final JournalSearch journal;
  private final String route;
  private final List<RequestCondition> conditions;
  private final Checker checker;

  private RequestsAssert(
      Emulator emulator,
      JournalSearch journal,
      String route,
      List<RequestCondition> conditions,
      Checker checker) {
    super(journal.shown(), RequestsAssert.class);
    this.emulator = emulator;
    this.journal = journal;
    this.route = route;
    this.conditions = conditions;
    this.checker = checker;
  }

  static RequestsAssert of(Emulator emulator, String method, String path, Checker checker) {
    return new RequestsAssert(
        emulator,
        JournalSearch.of(emulator),
        method + " " + path,
        RequestCondition.route(method, path),
        checker);
  }

  /** Keeps those whose body holds this text. */
  @CheckReturnValue
  public RequestsAssert withBodyContaining(String text) {
    return narrowed(RequestCondition.bodyContaining(text));
  }

  /**
   * Keeps those whose body is JSON that holds this, whatever the spacing and the order of fields.
   * An object, at any depth, may have more fields. An array must have the same items in the same
   * order. Numbers are compared by value.
   *
   * @throws IllegalArgumentException if the text is not JSON
   */
  @CheckReturnValue
  public RequestsAssert withJson(String subset) {
    return narrowed(RequestCondition.json(subset));
  }

  /**
   * Keeps those whose JSON body has a value at one place, compared as by {@link #withJson}.
   *
   * @param pointer a JSON pointer, such as {@code /args/0}
   * @param value a string, a number, a boolean, or a list or map of those; a string is not parsed
   */
  @CheckReturnValue
  public RequestsAssert withJsonAt(String pointer, Object value) {
    return narrowed(RequestCondition.jsonAt(pointer, value));
  }

  /**
   * Keeps those with this query parameter, once it is decoded. Of a repeated one the first counts,
   * as it does for the service.
   */
  @CheckReturnValue
  public RequestsAssert withQuery(String name, String value) {
    return narrowed(RequestCondition.queryParameter(name, value));
  }

  /** Keeps those whose query, as it was sent, holds this text. */
  @CheckReturnValue
  public RequestsAssert withQueryContaining(String text) {
    return narrowed(RequestCondition.queryContaining(text));
  }

  /** Keeps those with exactly this value in a header, whose name may be in any case. */
  @CheckReturnValue
  public RequestsAssert withHeader(String name, String value) {
    return narrowed(RequestCondition.header(name, value));
  }

  /** Keeps those that came with this key, or with an access token of its account. */
  @CheckReturnValue
  public RequestsAssert fromAccount(String apiKey) {
    String userId = emulator.account(apiKey).userId();
    return narrowed(RequestCondition.of("the account " + userId, it -> it.userId().equals(userId)));
  }

  /** Keeps those that were answered with this status, or with 0 those that were not answered. */
  @CheckReturnValue
  public RequestsAssert withStatus(int status) {
    return narrowed(RequestCondition.of("the status " + status, it -> it.status() == status));
  }

  /**
   * Checks that there was at least one, and goes on with the requests of another method and path
   * that arrived after the first of them. A chain of these, ended with a count, checks an order.
   */
  @CheckReturnValue
  public RequestsAssert laterRequests(String method, String path) {
    List<RequestCondition> later = new ArrayList<>(RequestCondition.route(method, path));
    Optional<RecordedRequest> first = checker.find(() -> requireAtLeastOne().get(0));
    first.ifPresent(
        found -> later.add(RequestCondition.after(found, earliestPossibleMatch(found))));
    return new RequestsAssert(
            emulator,
            journal,
            method + " " + path,
            later,
            first.isPresent() ? checker : Checker.skipping())
        .describedAs(info.description());
  }

  /** Checks that there was at least one. */
  public RequestsAssert wereSent() {
    return checker.check(this, this::requireAtLeastOne);
  }

  /** Checks that there was none. */
  public RequestsAssert wereNotSent() {
    return haveCount(0);
  }

  /** Checks that there were exactly so many. */
  public RequestsAssert haveCount(int count) {
    return checker.check(this, () -> requireCount(count, count, Integer.toString(count)));
  }

  /**
   * Returns them with their replies, oldest first, and masked as in {@link Emulator#journal()}. It
   * fails if there may have been others.
   */
  @CheckReturnValue
  public List<RecordedRequest> toList() {
    Inspections.note(emulator);
    List<RecordedRequest> found = journal.matching(conditions);
    return checker.check(found, () -> requireCount(found.size(), found.size(), "to list all"));
  }

  private List<RecordedRequest> requireAtLeastOne() {
    return requireCount(1, Long.MAX_VALUE, "at least 1");
  }

  private List<RecordedRequest> requireCount(long least, long most, String count) {
    List<RecordedRequest> found = journal.matching(conditions);
    long atMost = actual.dropped() + found.size() + journal.undecided(conditions).size();
    String expected =
        "Expected " + count + " request(s) with " + RequestCondition.describe(conditions);
    if (found.size() > most || atMost < least) {
      throw failure(
          "%s, but found %s:%s%s",
          expected,
          found.size(),
          Lines.of(found),
          found.size() < least ? journal.nearestMiss(route, conditions) : "");
    }
    if (found.size() < least || atMost > most) {
      throw failure(
          "%s, but cannot tell: %s match, and %s",
          expected, found.size(), journal.doubts(conditions));
    }
    return found;
  }

  private long earliestPossibleMatch(RecordedRequest firstCertain) {
    return actual.dropped() > 0
        ? 0
        : journal.undecided(conditions).stream()
            .mapToLong(RecordedRequest::number)
            .reduce(firstCertain.number(), Math::min);
  }

  private RequestsAssert narrowed(RequestCondition condition) {
    List<RequestCondition> more = new ArrayList<>(conditions);
    more.add(condition);
    return new RequestsAssert(emulator, journal, route, more, checker)
        .describedAs(info.description());
  }
}
