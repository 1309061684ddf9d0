package dev.createosemu.internal.platform.account;

import dev.createosemu.AccountSettings;
import dev.createosemu.Settings;
import dev.createosemu.internal.platform.basics.Ids;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.resources.Heap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the account of a key: one that the settings list, or else one made on first use.
 * Thread-safe.
 */
public final class Accounts {
  public static final String TOKEN_PREFIX = "skp_sb_";

  private static final String DEFAULT_KEY = "emulator-key";

  /** With what the other parts keep for each account. */
  private static final int ACCOUNT_BYTES = 1024;

  /** As in the journal, a shorter key is taken for a name rather than a secret. */
  private static final int SHORTEST_HIDDEN_KEY = 8;

  private final Settings settings;
  private final LiveBudget live;
  private final RevisionRules rules;
  private final Ids userIds;
  private final Map<String, Account> byKey = new LinkedHashMap<>();

  public Accounts(Settings settings, RevisionRules rules, Ids ids, LiveBudget live) {
    this.live = live;
    this.settings = settings;
    this.rules = rules;
    // A stream of its own, so that a mere read with a new key changes no later sandbox id.
    this.userIds = ids.split();
    for (AccountSettings listed : settings.accounts()) {
      Account account = open(listed.apiKey());
      account.setCredit(listed.hasCredit());
      listed.plan().ifPresent(account::setPlan);
      account.setLimits(listed.limits());
    }
  }

  /** Returns a key that is accepted. */
  public String defaultKey() {
    return settings.accounts().stream()
        .map(AccountSettings::apiKey)
        .findFirst()
        .orElse(DEFAULT_KEY);
  }

  /** Returns the account of a key that a test names, which must be accepted. */
  public Account get(String key) {
    Account account = find(key);
    if (account == null) {
      throw new IllegalArgumentException("the API key is missing, or names no account");
    }
    return account;
  }

  /** Returns null for a key that is refused. */
  public synchronized @Nullable Account find(String key) {
    Account known = byKey.get(key);
    boolean mayOpen =
        settings.accounts().isEmpty()
            && !key.isEmpty()
            && !key.startsWith("invalid")
            && !key.startsWith(TOKEN_PREFIX);
    if (known != null || !mayOpen) {
      return known;
    }
    live.requireRoom(ACCOUNT_BYTES + Heap.of(key));
    return open(key);
  }

  /** Returns them in the order in which their accounts were opened. */
  public synchronized List<String> keys() {
    return List.copyOf(byKey.keySet());
  }

  public synchronized boolean isKey(String text) {
    return byKey.containsKey(text);
  }

  /** An account, with as much of its key as a person needs to recognise it. */
  public record Named(Account account, String name, boolean ofDefaultKey) {}

  /** Returns those that are listed or have been used, oldest first. */
  public synchronized List<Named> all() {
    String defaultKey = defaultKey();
    return byKey.entrySet().stream()
        .map(it -> new Named(it.getValue(), nameOf(it.getKey()), it.getKey().equals(defaultKey)))
        .toList();
  }

  public synchronized Optional<Account> withUserId(String userId) {
    return byKey.values().stream().filter(each -> each.userId().equals(userId)).findFirst();
  }

  private static String nameOf(String key) {
    int length = key.length();
    if (length < SHORTEST_HIDDEN_KEY || key.equals(DEFAULT_KEY)) {
      return key;
    }
    int kept = Math.min(4, length / 4);
    return key.substring(0, kept) + "…" + key.substring(length - kept);
  }

  private Account open(String key) {
    var account = new Account("usr_" + userIds.upperCaseUlid(), rules.capRefusal());
    settings.plan().ifPresent(account::setPlan);
    account.setLimits(settings.limits());
    byKey.put(key, account);
    live.note(account, ACCOUNT_BYTES + Heap.of(key));
    return account;
  }
}
