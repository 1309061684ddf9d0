package dev.createosemu.internal.http.gate;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.time.Pending;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who a request is from. The first header that is not blank decides, even if it is bad. */
public final class Authentication {
  private static final String BEARER = "Bearer ";
  private static final String API_KEY = "X-Api-Key";
  private static final String AGENT_TOKEN = "X-Agent-Token";
  private static final List<String> HEADERS =
      List.of("X-Auth-Token", "X-Access-Token", API_KEY, AGENT_TOKEN);

  private final Supplier<Caller> caller;
  private final @Nullable Account account;

  /**
   * Looks the key up. A bad one is refused only by {@link #caller}, since some routes need none.
   */
  public Authentication(Exchange exchange, Platform platform) {
    caller = Pending.capture(() -> identify(exchange, platform));
    Account found;
    try {
      found = caller.get().account();
    } catch (Refusal noKey) {
      found = platform.accounts().find(bearerKey(exchange));
    }
    account = found;
  }

  public Caller caller() {
    return caller.get();
  }

  /** Returns whose key the request carries, in either dialect, or null. */
  public @Nullable Account account() {
    return account;
  }

  /** Returns the name of the header that carries the credential, or null. */
  public static @Nullable String credentialHeader(Exchange exchange) {
    for (String name : HEADERS) {
      if (!exchange.header(name).isBlank()) {
        return name;
      }
    }
    return null;
  }

  /** Returns all that the request offers as a key or a token, in either dialect. */
  public static List<String> credentials(Exchange exchange) {
    String header = credentialHeader(exchange);
    return List.of(keyIn(exchange, header), bearerKey(exchange));
  }

  /** Returns the key that the second dialect reads, or {@code ""}. */
  public static String bearerKey(Exchange exchange) {
    String value = exchange.header("Authorization").strip();
    return value.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? value.substring(BEARER.length()).strip()
        : "";
  }

  private static Caller identify(Exchange exchange, Platform platform) {
    String header = credentialHeader(exchange);
    String key = keyIn(exchange, header);
    if (AGENT_TOKEN.equals(header) && exchange.header("X-Agent-Shared-Key").isBlank()) {
      throw refusal("missing X-Agent-Shared-Key header");
    }
    if (API_KEY.equals(header) && key.startsWith(Accounts.TOKEN_PREFIX)) {
      Caller holder = platform.tokens().identify(key);
      if (holder == null) {
        throw refusal(
            "invalid or disabled sandbox access token; use the sandbox owner's API key to create or"
                + " rotate it");
      }
      return holder;
    }
    Account account = platform.accounts().find(key);
    if (account == null) {
      throw refusal("invalid api key");
    }
    return Caller.owner(account);
  }

  private static String keyIn(Exchange exchange, @Nullable String header) {
    return (header == null ? keyInQuery(exchange) : exchange.header(header)).strip();
  }

  /** A browser cannot set headers on a WebSocket. */
  private static String keyInQuery(Exchange exchange) {
    return exchange.path().endsWith("/shell-ws") ? exchange.query().get("token") : "";
  }

  private static Refusal refusal(String message) {
    return Refusal.Kind.UNAUTHENTICATED.about("auth", message);
  }
}
