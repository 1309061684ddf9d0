package dev.createosemu;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a URL on the internet answers to a sandbox. The egress rules and the bandwidth quota still
 * decide whether the request gets there. Immutable.
 */
public final class UrlStub {
  private static final List<String> METHODS =
      Stream.concat(Require.METHODS.stream(), Stream.of("OPTIONS")).toList();

  private final String url;
  private final StubResponse response;
  private final @Nullable String method;
  private final OptionalInt mostUses;

  private UrlStub(
      String url, StubResponse response, @Nullable String method, OptionalInt mostUses) {
    this.url = url;
    this.response = Objects.requireNonNull(response, "response");
    this.method = method;
    this.mostUses = mostUses;
  }

  /**
   * Returns a stub for every method.
   *
   * @param url the whole URL, its query included; {@code *} stands for any text
   */
  public static UrlStub of(String url, StubResponse response) {
    if (!url.matches("(https?://|\\*)\\S*")) {
      throw new IllegalArgumentException(
          "url must start with http://, https:// or *, and have no spaces, but was \""
              + url
              + "\"");
    }
    return new UrlStub(url, response, null, OptionalInt.empty());
  }

  /** Returns this stub for one method only. */
  public UrlStub forMethod(String name) {
    return new UrlStub(
        url, response, Require.oneOf(METHODS, name.toUpperCase(Locale.ROOT), "method"), mostUses);
  }

  /**
   * Answers only so many requests, from all sandboxes together. After that the next stub that
   * matches answers. The newest stub is asked first, so add this one last.
   */
  public UrlStub times(int count) {
    Require.atLeast(1, count, "times");
    return new UrlStub(url, response, method, OptionalInt.of(count));
  }

  /** Returns the URL that it answers, in which {@code *} stands for any text. */
  public String url() {
    return url;
  }

  /** Returns its answer. */
  public StubResponse response() {
    return response;
  }

  /** Returns what {@link #forMethod} set, in upper case. */
  public Optional<String> method() {
    return Optional.ofNullable(method);
  }

  /** Returns what {@link #times} set. */
  public OptionalInt mostUses() {
    return mostUses;
  }
}
