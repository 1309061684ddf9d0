package dev.createosemu.internal.platform.account;

import org.jspecify.annotations.Nullable;

/**
 * Who makes a request.
 *
 * @param onlySandboxId the one sandbox that it may see, if it came with that sandbox's access token
 */
public record Caller(Account account, @Nullable String onlySandboxId) {
  public static Caller owner(Account account) {
    return new Caller(account, null);
  }

  public boolean isToken() {
    return onlySandboxId != null;
  }
}
