package dev.createosemu.internal.http.route;

import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.token.AccessTokens;
import dev.createosemu.internal.platform.token.AccessTokens.Token;
import java.time.Instant;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Managing a sandbox's access token. */
final class TokenRoutes {
  private static final String TOKEN = "/v1/sandboxes/{id}/access-token";

  private TokenRoutes() {}

  private record TokenView(
      @Nullable String token,
      boolean enabled,
      @Nullable String tokenHint,
      @Nullable Instant createdAt,
      @Nullable Instant rotatedAt) {
    static TokenView revealing(Token token) {
      return new TokenView(token.secret(), true, null, token.createdAt(), token.rotatedAt());
    }

    static TokenView hinting(@Nullable Token token) {
      return token == null
          ? new TokenView(null, false, null, null, null)
          : new TokenView(null, true, token.hint(), token.createdAt(), token.rotatedAt());
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST " + TOKEN, managing((tokens, box) -> TokenView.revealing(tokens.create(box))))
        .add("GET " + TOKEN, managing((tokens, box) -> TokenView.hinting(tokens.find(box))))
        .add("DELETE " + TOKEN, managing(TokenRoutes::revoke))
        .add(
            "POST " + TOKEN + "/rotate",
            managing((tokens, box) -> TokenView.revealing(tokens.rotate(box))));
  }

  private static TokenView revoke(AccessTokens tokens, Sandbox sandbox) {
    tokens.revoke(sandbox);
    return TokenView.hinting(null);
  }

  /** A token is let past the general refusal, because these routes have their own words for it. */
  private static Handler managing(BiFunction<AccessTokens, Sandbox, TokenView> action) {
    return Handler.tokensToo(
        call -> {
          if (call.caller().isToken()) {
            throw Refusal.Kind.FORBIDDEN.because(
                "sandbox access token cannot manage access tokens");
          }
          return Reply.ok(action.apply(call.platform().tokens(), call.sandbox()));
        });
  }
}
