package dev.createosemu;

import java.time.Duration;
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
 * cleared, but spares {@code /healthz} and {@code /readyz}. Of several that match a request, the
 * oldest strikes, so faults with {@link #times} queue up. Immutable.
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
   * injection.
   */
  public Fault forPath(String pattern) {
    requireRequests("path");
    return with(copy -> copy.path = Require.absolute(pattern));
  }

  /** Strikes only this key's account, its sandboxes' access tokens included. */
  public Fault forAccount(String apiKey) {
    return with(copy -> copy.account = Require.notBlank(apiKey, "account"));
  }

  /** Strikes only requests for this sandbox, or its operations; for a fork, name the source. */
  public Fault forSandbox(String id) {
    if (effect.equals(new FaultEffect.Stall(Operation.BUILD))
        || effect.equals(new FaultEffect.Fail(Operation.BUILD))) {
      throw new IllegalArgumentException("a build has no sandbox; choose it by account");
    }
    return with(copy -> copy.sandbox = Require.notBlank(id, "sandbox"));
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
          "retry_after goes only with status, rate_limit, maintenance or not_ready");
    }
    return with(copy -> copy.retryAfter = upToAYear(wait, "retry_after"));
  }

  public FaultEffect effect() {
    return effect;
  }

  public Optional<String> method() {
    return Optional.ofNullable(scope.method);
  }

  public Optional<String> path() {
    return Optional.ofNullable(scope.path);
  }

  public Optional<String> account() {
    return Optional.ofNullable(scope.account);
  }

  public Optional<String> sandbox() {
    return Optional.ofNullable(scope.sandbox);
  }

  /** Returns what {@link #times} set. */
  public OptionalInt mostStrikes() {
    return scope.times;
  }

  /** Returns what {@link #lasting} set. */
  public Optional<Duration> span() {
    return Optional.ofNullable(scope.lasting);
  }

  public double probability() {
    return scope.probability;
  }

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
    if (effect instanceof FaultEffect.Stall || effect instanceof FaultEffect.Fail) {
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
    @Nullable String account;
    @Nullable String sandbox;
    OptionalInt times = OptionalInt.empty();
    @Nullable Duration lasting;
    double probability = 1;
    @Nullable Duration retryAfter;

    Scope copy() {
      var copy = new Scope();
      copy.method = method;
      copy.path = path;
      copy.account = account;
      copy.sandbox = sandbox;
      copy.times = times;
      copy.lasting = lasting;
      copy.probability = probability;
      copy.retryAfter = retryAfter;
      return copy;
    }
  }
}
