package dev.createosemu.internal.http.bearer;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.JSend;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.gate.Authentication;
import dev.createosemu.internal.http.json.WireRecords;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.http.server.Query;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one request in the dialect. */
public final class BearerDialect {

  private static final int DEFAULT_LIMIT = 50;
  private static final int LARGEST_LIMIT = 100;

  private static final Router<BiFunction<BearerDialect, Map<String, String>, Reply>> ROUTES =
      new Router<BiFunction<BearerDialect, Map<String, String>, Reply>>()
          .add("GET /v1/sandboxes", (dialect, path) -> reply(200, dialect.list()))
          .add(
              "GET /v1/sandboxes/{id}",
              (dialect, path) -> dialect.get(path.getOrDefault("id", "")));

  private final World world;
  private final Exchange exchange;
  private final Query query;
  private final Account account;

  private BearerDialect(World world, Exchange exchange, @Nullable Account found) {
    if (found == null) {
      throw new BearerRefusal(401, "unauthorized", "Invalid API key");
    }
    this.world = world;
    this.exchange = exchange;
    this.query = exchange.query();
    this.account = found;
  }

  private record Page(
      List<Object> items,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String nextToken,
      boolean hasNext) {}

  /** Returns null if the request is an ordinary CreateOS one. */
  public static @Nullable Reply answer(Exchange exchange, World world, @Nullable Account account) {
    if (!world.settings().bearerDialect()
        || Authentication.bearerKey(exchange).isEmpty()
        || !exchange.method().equals("GET")
        || Authentication.credentialHeader(exchange) != null) {
      return null;
    }
    var match = ROUTES.find("GET", exchange.path());
    if (match == null) {
      return null;
    }
    try {

      var dialect = new BearerDialect(world, exchange, account);
      return match.handler().apply(dialect, match.parameters());
    } catch (BearerRefusal refusal) {
      return reply(refusal.status(), refusal.body());
    }
  }

  private Reply get(String id) {
    List<String> mask = mask();
    Sandbox sandbox = world.platform().sandboxes().find(id);
    if (sandbox == null || !sandbox.owner().equals(account)) {
      throw new BearerRefusal(404, "sandbox_not_found", "Sandbox not found");
    }
    var call = new Call(exchange, world.platform(), Map.of(), null);
    return call.polled(
        world.platform().lifecycle().poll(call.about(sandbox)),
        () -> reply(200, masked(view(sandbox), mask)));
  }

  private Object list() {
    List<Sandbox> all = world.platform().sandboxes().of(account).newestFirst();
    var cursors = new Cursors(world.seed(), account.userId());
    List<String> states = states();
    int limit = limit();
    String token = query.get("next_token");
    int start = token.isEmpty() ? 0 : Math.max(0, all.size() - cursors.redeem(token));
    Predicate<BearerSandbox> filter = filter(states);
    List<String> mask = mask();
    if (states.isEmpty()
        && mask.isEmpty()
        && Stream.of("limit", "next_token", "template", "metadata")
            .allMatch(name -> query.get(name).isEmpty())) {
      return all.stream().map(this::view).toList();
    }
    List<Object> items = new ArrayList<>();
    int afterLastItem = start;
    for (int i = start; i < all.size(); i++) {
      BearerSandbox sandbox = view(all.get(i));
      if (filter.test(sandbox)) {
        if (items.size() == limit) {
          return new Page(items, cursors.issue(all.size() - afterLastItem), true);
        }
        items.add(masked(sandbox, mask));
        afterLastItem = i + 1;
      }
    }
    return new Page(items, null, false);
  }

  private BearerSandbox view(Sandbox sandbox) {
    return BearerSandbox.of(sandbox, world.platform().attachments().of(sandbox));
  }

  private List<String> states() {
    return pieces(
        "state", BearerSandbox.STATES, bad -> BearerRefusal.invalid("Invalid state: " + bad));
  }

  private List<String> mask() {
    return pieces(
        "fields",
        BearerSandbox.FIELDS,
        bad -> new BearerRefusal(400, "invalid_fields", "Unsupported field: " + bad));
  }

  private List<String> pieces(
      String name, Set<String> allowed, Function<String, BearerRefusal> refusal) {
    List<String> pieces =
        Stream.of(query.get(name).split(",", -1))
            .map(String::strip)
            .filter(piece -> !piece.isEmpty())
            .toList();
    for (String piece : pieces) {
      if (!allowed.contains(piece)) {
        throw refusal.apply(piece);
      }
    }
    return pieces;
  }

  private int limit() {
    long limit = query.get("limit").isEmpty() ? DEFAULT_LIMIT : query.integer("limit").orElse(0);
    if (limit < 1 || limit > LARGEST_LIMIT) {
      throw BearerRefusal.invalid("limit must be between 1 and 100");
    }
    return (int) limit;
  }

  private Predicate<BearerSandbox> filter(List<String> states) {
    String template = query.get("template");
    var metadata = MetadataFilter.parse(query.get("metadata"));
    return sandbox ->
        (states.isEmpty() || states.contains(sandbox.status()))
            && (template.isEmpty() || template.equals(sandbox.template()))
            && metadata.matches(sandbox.metadata());
  }

  private static Object masked(BearerSandbox sandbox, List<String> mask) {
    if (mask.isEmpty()) {
      return sandbox;
    }
    Map<String, @Nullable Object> fields = WireRecords.fieldsOf(sandbox);
    fields.keySet().retainAll(mask);
    return fields;
  }

  private static Reply reply(int status, Object body) {
    return exchange -> JSend.send(exchange, status, Exchange.JSON, body);
  }
}
