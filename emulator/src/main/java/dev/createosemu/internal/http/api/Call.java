package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.FrameSource;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Poll;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request that has passed the gates and found its route, inside the world. */
public final class Call {
  private final Exchange exchange;
  private final Platform platform;
  private final Map<String, String> parameters;
  private final @Nullable Caller caller;

  public Call(
      Exchange exchange,
      Platform platform,
      Map<String, String> parameters,
      @Nullable Caller caller) {
    this.exchange = exchange;
    this.platform = platform;
    this.parameters = parameters;
    this.caller = caller;
  }

  public Exchange exchange() {
    return exchange;
  }

  public Platform platform() {
    return platform;
  }

  public RevisionRules rules() {
    return platform.context().rules();
  }

  /** Returns who is calling, on a route that needs a key. */
  public Caller caller() {
    return Objects.requireNonNull(caller);
  }

  public Account account() {
    return caller().account();
  }

  /** Returns a part of the path as it was sent, not decoded. */
  public String parameter(String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }

  public boolean hasParameter(String name) {
    return parameters.containsKey(name);
  }

  public Query query() {
    return exchange.query();
  }

  /** Returns the caller's sandbox that the path names, or refuses with 404. */
  public Sandbox sandbox() {
    return about(platform.sandboxes().get(caller(), parameter("id")));
  }

  /** As {@link #sandbox}, for a GET that is work on it rather than a look at it. */
  public Sandbox sandboxAtWork() {
    return attend(platform.sandboxes().get(caller(), parameter("id")), false);
  }

  /** Says which sandbox the request is about, and returns it. */
  public Sandbox about(Sandbox sandbox) {
    return attend(sandbox, exchange.method().equals("GET") || exchange.isHead());
  }

  /** Returns the body, which without a content type the service does not try to decode. */
  public JsonBody body() {
    return labelledBody(Refusal.invalid("invalid JSON"));
  }

  /** As {@link #body()}, for a route that has its own words for a bad one. */
  public JsonBody labelledBody(Refusal bad) {
    if (exchange.header("Content-Type").isEmpty()) {
      throw bad;
    }
    return body(bad);
  }

  /** Returns the body for a route that decodes it itself, and has its own words for a bad one. */
  public JsonBody body(Refusal bad) {
    return JsonBody.parse(bodyText(), bad);
  }

  public String bodyText() {
    return Bytes.decode(exchange.body());
  }

  /** Returns a reply that waits for work, and is then made of its result inside the world. */
  public <T> Reply later(Pending<T> work, Function<T, Reply> reply) {
    Pending<Reply> made = work.map(reply);
    return out -> platform.context().clock().await(made).send(out);
  }

  /** Returns a reply that is made inside the world, once a wait is over or the client has gone. */
  public Reply after(Wait wait, Supplier<Reply> reply) {
    return new Awaited(platform.context().clock(), exchange.activity().waitsFor(wait), reply);
  }

  /** Returns the reply to a read, which the {@code auto} clock may first jump for. */
  public Reply polled(Poll poll, Supplier<Reply> reply) {
    Supplier<Reply> shown =
        () -> {
          poll.noteShown().run();
          return reply.get();
        };
    WorldClock clock = platform.context().clock();
    return poll.jumpsOn(clock) ? after(poll.waitOut(clock), shown) : shown.get();
  }

  public Reply stream(FrameSource source) {
    exchange.activity().waitsFor(source.news());
    return new Frames(platform.context().clock(), source);
  }

  /**
   * Turns a refusal into a reply that is labelled as text, as the streaming routes label theirs.
   */
  public Reply mislabelled(Refusal refusal) {
    return out -> JSend.refuse(out, refusal, rules(), Exchange.PLAIN_TEXT);
  }

  private Sandbox attend(Sandbox sandbox, boolean onlyReads) {
    exchange.activity().begin(platform.context().clock(), sandbox.activity(), onlyReads);
    return sandbox;
  }
}
