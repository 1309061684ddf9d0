package dev.createosemu;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A failure on demand. Unless it is narrowed, it strikes everything of its kind until faults are
 * cleared, but spares {@code /healthz}, {@code /readyz} and public URLs. Of several that match a
 * request, the oldest strikes, so faults with {@link #times} queue up. Immutable.
 *
 * <pre>{@code
 * emulator.inject(Fault.status(503).on("POST", "/v1/sandboxes").times(2));
 * }</pre>
 */
public final class Fault {
  private final FaultEffect effect;
  private final Scope scope;

  private Fault(FaultEffect effect, Scope scope) {
    this.effect = effect;
    this.scope = scope;
  }

  /** Refuses with a status from 400 to 599, in words that the service uses for it. */
  public static Fault status(int code) {
    return refusing(code, Optional.empty());
  }

  /** Refuses with a status and this message, in the service's envelope. */
  public static Fault status(int code, String message) {
    return refusing(code, Optional.of(Require.notBlank(message, "message")));
  }

  /**
   * Answers with this status, these headers and this body, as a proxy might, and in no envelope.
   * The body's length is sent for it.
   */
  public static Fault reply(StubResponse response) {
    if (response.size() > 0 && List.of(204, 205, 304).contains(response.status())) {
      throw new IllegalArgumentException(
          "a reply with status " + response.status() + " has no body");
    }
    for (String name : response.headers().keySet()) {
      if (name.matches("(?i)Content-Length|Transfer-Encoding")) {
        throw new IllegalArgumentException(
            "a reply is sent with the true length of its body, so it takes no " + name);
      }
    }
    return of(new FaultEffect.Reply(response));
  }

  /** Refuses as the rate limit does: 429, with {@code Retry-After: 1} unless another is given. */
  public static Fault rateLimit() {
    return of(new FaultEffect.RateLimit()).withRetryAfter(Duration.ofSeconds(1));
  }

  /** Refuses as maintenance mode does, with 503. */
  public static Fault maintenance() {
    return of(new FaultEffect.Maintenance());
  }

  /** Fails {@code /readyz}, and nothing else. */
  public static Fault notReady() {
    return of(new FaultEffect.NotReady());
  }

  /**
   * Does the work, and holds the reply back. The {@code auto} clock does not jump for this, so that
   * a client's own timeout can run out; advancing the clock lets the reply go.
   */
  public static Fault delay(Duration duration) {
    return of(new FaultEffect.Delay(upToAYear(duration, "delay")));
  }

  /** Sends the headers, and then so much of the body each second, timed as {@link #delay} is. */
  public static Fault slowBody(int bytesPerSecond) {
    Require.atLeast(1, bytesPerSecond, "slow_body");
    return of(new FaultEffect.SlowBody(bytesPerSecond));
  }

  /** Resets the connection before any work is done. */
  public static Fault resetConnection() {
    return of(new FaultEffect.ResetConnection());
  }

  /** Does all the work, and then resets the connection in place of the reply. */
  public static Fault loseReply() {
    return of(new FaultEffect.LoseReply());
  }

  /**
   * Takes a running sandbox straight to {@code destroyed} as a request to it arrives. The service
   * then answers that request as it does for any destroyed sandbox.
   */
  public static Fault vanish() {
    return of(new FaultEffect.Vanish());
  }

  /** Lets so many frames of an NDJSON stream through, and closes the connection on the next. */
  public static Fault cutStreamAfter(int frames) {
    Require.atLeast(0, frames, "cut_stream_after");
    return of(new FaultEffect.CutStream(frames));
  }

  /** Lets so many frames through, and ends the stream with its error frame in place of the next. */
  public static Fault failStreamAfter(int frames) {
    Require.atLeast(0, frames, "fail_stream_after");
    return of(new FaultEffect.FailStream(frames));
  }

  /** Leaves an operation unfinished until the service gives up. Polls do not move the clock on. */
  public static Fault stall(Operation operation) {
    return of(new FaultEffect.Stall(Objects.requireNonNull(operation, "operation")));
  }

  /** Accepts an operation, and then fails it as {@link Operation} describes. */
  public static Fault fail(Operation operation) {
    return of(new FaultEffect.Fail(Objects.requireNonNull(operation, "operation")));
  }

  /**
   * Makes an operation take so much longer than usual, and then go on as usual. On the {@code auto}
   * clock, polling waits it out.
   *
   * @param by more than 0, and at least a minute less than the time after which the service gives
   *     up, which {@link Operation} names
   */
  public static Fault slow(Operation operation, Duration by) {
    Duration most =
        switch (operation) {
          case PAUSE, RESUME, FORK -> Duration.ofMinutes(14);
          case BUILD -> Duration.ofMinutes(9);
          case SNAPSHOT -> Duration.ofMinutes(59);
          case MOUNT -> Duration.ofDays(365);
        };
    if (by.isNegative() || by.isZero() || by.compareTo(most) > 0) {
      throw new IllegalArgumentException(
          "by must be more than 0 and at most %s s, but was %s; for an operation that never succeeds, use stall"
              .formatted(most.toSeconds(), by));
    }
    return of(new FaultEffect.Slow(operation, by));
  }

  /**
   * Lets the service do all the work first, and then sends a {@link #status} or a {@link #reply} in
   * place of its answer, as a gateway does that has lost it.
   */
  public Fault afterWork() {
    if (!(effect instanceof FaultEffect.Status || effect instanceof FaultEffect.Reply)) {
      throw new IllegalArgumentException(
          "after_work goes only with status or reply"
              + (effect instanceof FaultEffect.ResetConnection ? "; use lose_reply" : ""));
    }
    return with(copy -> copy.afterWork = true);
  }

  /** Short for {@link #forMethod} and {@link #forPath}. */
  public Fault on(String method, String path) {
    return forMethod(method).forPath(path);
  }

  /** Strikes only requests with this method. */
  public Fault forMethod(String method) {
    requireRequests("method");
    String name = Require.oneOf(Require.METHODS, method.toUpperCase(Locale.ROOT), "method");
    return with(copy -> copy.method = name);
  }

  /**
   * Strikes only these paths. A segment {@code *} or <code>{id}</code> stands for any one segment,
   * and a last segment {@code **} for any number. A pattern that fits no route is refused on
   * injection. Only a pattern under {@code /_ingress/} strikes public URLs, which it matches as
   * {@code /_ingress/<ulid>-<port>/<path>} under an {@code ingress_domain} too.
   */
  public Fault forPath(String pattern) {
    requireRequests("path");
    return with(copy -> copy.path = Require.absolute(pattern));
  }

  /**
   * Strikes only requests with this text in the first MiB of their body: as it was sent, or in one
   * of its JSON strings, however that was escaped.
   */
  public Fault withBodyContaining(String text) {
    requireRequests("body");
    return with(copy -> copy.bodyContaining = Require.notBlank(text, "body_containing"));
  }

  /** Strikes only this key's account, its sandboxes' access tokens included. */
  public Fault forAccount(String apiKey) {
    return with(copy -> copy.account = Require.notBlank(apiKey, "account"));
  }

  /** Strikes only requests for this sandbox, or its operations; for a fork, name the source. */
  public Fault forSandbox(String id) {
    if (operation().equals(Optional.of(Operation.BUILD))) {
      throw new IllegalArgumentException("a build has no sandbox; choose it by account");
    }
    return with(copy -> copy.sandbox = Require.notBlank(id, "sandbox"));
  }

  /**
   * Spares the first so many requests or operations that it matches. They count even if another
   * fault strikes them, so {@code skip(1).times(1)} means the second and no other.
   */
  public Fault skip(int count) {
    Require.atLeast(0, count, "skip");
    return with(copy -> copy.skip = count);
  }

  /**
   * Lets {@link #skip} count repeated reads of one thing once, until a request changes it. So
   * {@code skip(1)} spares the first wait, however many polls that takes.
   */
  public Fault countingPollsOnce() {
    requireRequests("polls");
    return with(copy -> copy.countsPollsOnce = true);
  }

  /** Ends once it has struck this often. */
  public Fault times(int count) {
    Require.atLeast(1, count, "times");
    return with(copy -> copy.times = OptionalInt.of(count));
  }

  /** Ends this long after it is injected, on the emulator's clock. */
  public Fault lasting(Duration span) {
    if (span.isNegative() || span.isZero()) {
      throw new IllegalArgumentException("lasting must be more than 0, but was " + span);
    }
    return with(copy -> copy.lasting = span);
  }

  /** Strikes only this share of what it matches, drawn from the seed. */
  public Fault withProbability(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "probability must be more than 0 and at most 1, but was " + share);
    }
    return with(copy -> copy.probability = share);
  }

  /** Adds {@code Retry-After} to a refusal, rounded up to whole seconds. */
  public Fault withRetryAfter(Duration wait) {
    if (!(effect instanceof FaultEffect.Status
        || effect instanceof FaultEffect.RateLimit
        || effect instanceof FaultEffect.Maintenance
        || effect instanceof FaultEffect.NotReady)) {
      throw new IllegalArgumentException(
          "retry_after goes only with status, rate_limit, maintenance or not_ready"
              + (effect instanceof FaultEffect.Reply
                  ? "; give a reply the header Retry-After"
                  : ""));
    }
    return with(copy -> copy.retryAfter = upToAYear(wait, "retry_after"));
  }

  /** Returns what it does. */
  public FaultEffect effect() {
    return effect;
  }

  /** Returns the operation that it strikes, or nothing if it strikes requests. */
  public Optional<Operation> operation() {
    if (effect instanceof FaultEffect.Stall stall) {
      return Optional.of(stall.operation());
    } else if (effect instanceof FaultEffect.Fail fail) {
      return Optional.of(fail.operation());
    }
    return effect instanceof FaultEffect.Slow slow
        ? Optional.of(slow.operation())
        : Optional.empty();
  }

  /** Returns whether {@link #afterWork} was set. */
  public boolean isAfterWork() {
    return scope.afterWork;
  }

  /** Returns what {@link #forMethod} set, in upper case. */
  public Optional<String> method() {
    return Optional.ofNullable(scope.method);
  }

  /** Returns what {@link #forPath} set. */
  public Optional<String> path() {
    return Optional.ofNullable(scope.path);
  }

  /** Returns what {@link #withBodyContaining} set. */
  public Optional<String> bodyContaining() {
    return Optional.ofNullable(scope.bodyContaining);
  }

  /** Returns the key that {@link #forAccount} set. */
  public Optional<String> account() {
    return Optional.ofNullable(scope.account);
  }

  /** Returns the id that {@link #forSandbox} set. */
  public Optional<String> sandbox() {
    return Optional.ofNullable(scope.sandbox);
  }

  /** Returns what {@link #skip} set, or 0. */
  public int skips() {
    return scope.skip;
  }

  /** Returns whether {@link #countingPollsOnce} was set. */
  public boolean countsPollsOnce() {
    return scope.countsPollsOnce;
  }

  /** Returns what {@link #times} set. */
  public OptionalInt mostStrikes() {
    return scope.times;
  }

  /** Returns what {@link #lasting} set. */
  public Optional<Duration> span() {
    return Optional.ofNullable(scope.lasting);
  }

  /** Returns what {@link #withProbability} set, or 1. */
  public double probability() {
    return scope.probability;
  }

  /** Returns what {@link #withRetryAfter} set. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(scope.retryAfter);
  }

  /** Leaves out the account's key. */
  @Override
  public String toString() {
    return Stream.of(Optional.of(effect.toString()), method(), path(), sandbox())
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }

  private static Duration upToAYear(Duration value, String name) {
    Require.between(0, Duration.ofDays(365).toSeconds(), value.toSeconds(), name + ", in seconds,");
    return value;
  }

  private static Fault refusing(int code, Optional<String> message) {
    Require.between(400, 599, code, "status");
    return of(new FaultEffect.Status(code, message));
  }

  private static Fault of(FaultEffect effect) {
    return new Fault(effect, new Scope());
  }

  private void requireRequests(String selector) {
    if (operation().isPresent()) {
      throw new IllegalArgumentException(
          "an operation is no request, so it has no "
              + selector
              + "; choose it by account or sandbox");
    }
  }

  private Fault with(Consumer<Scope> change) {
    Scope copy = scope.copy();
    change.accept(copy);
    return new Fault(effect, copy);
  }

  private static final class Scope {
    @Nullable String method;
    @Nullable String path;
    @Nullable String bodyContaining;
    @Nullable String account;
    @Nullable String sandbox;
    boolean afterWork;
    int skip;
    boolean countsPollsOnce;
    OptionalInt times = OptionalInt.empty();
    @Nullable Duration lasting;
    double probability = 1;
    @Nullable Duration retryAfter;

    Scope copy() {
      var copy = new Scope();
      copy.method = method;
      copy.path = path;
      copy.bodyContaining = bodyContaining;
      copy.account = account;
      copy.sandbox = sandbox;
      copy.afterWork = afterWork;
      copy.skip = skip;
      copy.countsPollsOnce = countsPollsOnce;
      copy.times = times;
      copy.lasting = lasting;
      copy.probability = probability;
      copy.retryAfter = retryAfter;
      return copy;
    }
  }
}
