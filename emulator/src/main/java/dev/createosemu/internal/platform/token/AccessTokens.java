package dev.createosemu.internal.platform.token;

import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Each sandbox's token, of which it has at most one. */
public final class AccessTokens implements SandboxListener {
  /** Where a named world's token has that name, clear of what its hint shows. */
  private static final int NAME_AT = Accounts.TOKEN_PREFIX.length() + 8;

  private static final Pattern OF_NAMED_WORLD =
      Pattern.compile(Accounts.TOKEN_PREFIX + ".{8}(" + WorldKey.NAME + ").*");

  private final WorldContext context;
  private final Map<Sandbox, Token> bySandbox = new HashMap<>();

  /** A probe reads it from outside the world. */
  private final Map<String, Sandbox> bySecret = new ConcurrentHashMap<>();

  public AccessTokens(WorldContext context) {
    this.context = context;
  }

  /** A token. Only create and rotate may show its secret. */
  public record Token(String secret, Instant createdAt, @Nullable Instant rotatedAt) {
    public String hint() {
      return secret.substring(0, Accounts.TOKEN_PREFIX.length() + 4)
          + "..."
          + secret.substring(secret.length() - 4);
    }
  }

  /** Returns the name of the world that seems to have issued a token, or null. */
  public static @Nullable String worldOf(String secret) {
    Matcher form = OF_NAMED_WORLD.matcher(secret);
    return form.matches() ? form.group(1) : null;
  }

  /** May be called from outside the world. */
  public boolean knows(String secret) {
    return bySecret.containsKey(secret);
  }

  /** Returns null unless the secret is that of a live token. */
  public @Nullable Caller identify(String secret) {
    Sandbox sandbox = bySecret.get(secret);
    return sandbox == null || sandbox.status().isEnded()
        ? null
        : new Caller(sandbox.owner(), sandbox.id());
  }

  public @Nullable Token find(Sandbox sandbox) {
    return bySandbox.get(sandbox);
  }

  public Token create(Sandbox sandbox) {
    requireNotEnded(sandbox);
    if (bySandbox.containsKey(sandbox)) {
      throw Refusal.conflict("sandbox access token already exists");
    }
    return issue(sandbox, context.now(), null);
  }

  public Token rotate(Sandbox sandbox) {
    requireNotEnded(sandbox);
    Token old = bySandbox.get(sandbox);
    if (old == null) {
      throw Refusal.notFound("sandbox access token not found");
    }
    revoke(sandbox);
    return issue(sandbox, old.createdAt, context.now());
  }

  public void revoke(Sandbox sandbox) {
    Token token = bySandbox.remove(sandbox);
    if (token != null) {
      bySecret.remove(token.secret);
    }
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    if (sandbox.status() == Status.DESTROYING || sandbox.status() == Status.DESTROYED) {
      revoke(sandbox);
    }
  }

  @Override
  public void forgotten(Sandbox sandbox) {
    revoke(sandbox);
  }

  public void keep(Sandbox sandbox, Token token) {
    bySandbox.put(sandbox, token);
    bySecret.put(token.secret, sandbox);
  }

  private Token issue(Sandbox sandbox, Instant createdAt, @Nullable Instant rotatedAt) {
    var secret = new StringBuilder(Accounts.TOKEN_PREFIX + context.ids().token(32));
    WorldKey key = context.key();
    if (key != null) {
      // Worlds of one seed would otherwise take each other's tokens.
      secret.replace(NAME_AT, NAME_AT + key.world().length(), key.world());
    }
    var token = new Token(secret.toString(), createdAt, rotatedAt);
    keep(sandbox, token);
    return token;
  }

  private static void requireNotEnded(Sandbox sandbox) {
    if (sandbox.status().isEnded()) {
      throw Refusal.conflict("sandbox is " + sandbox.status());
    }
  }
}
