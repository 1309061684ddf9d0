package dev.createosemu.internal.platform.account;

import dev.createosemu.AccountSettings;
import dev.createosemu.Settings;
import dev.createosemu.internal.platform.basics.Ids;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.basics.WorldKey;
import dev.createosemu.internal.resources.Footprint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the account of a key: one that the settings list, or else one made on first use.
 * Thread-safe.
 */
public final class Accounts {
  public static final String TOKEN_PREFIX = "skp_sb_";

  private static final String DEFAULT_KEY = "emulator-key";

  /** As in the journal, a shorter key is taken for a name rather than a secret. */
  private static final int SHORTEST_HIDDEN_KEY = 8;

  private final Settings settings;
  private final LiveBudget live;
  private final RevisionRules rules;
  private final Ids userIds;
  private final @Nullable WorldKey worldKey;
  private final Map<String, AccountSettings> listed = new LinkedHashMap<>();
  private final Map<String, Account> byKey = new LinkedHashMap<>();

  public Accounts(
      Settings settings,
      RevisionRules rules,
      Ids ids,
      LiveBudget live,
      @Nullable WorldKey worldKey) {
    this.worldKey = worldKey;
    this.live = live;
    this.settings = settings;
    this.rules = rules;
    // A stream of its own, so that a mere read with a new key changes no later sandbox id.
    this.userIds = ids.split();
    settings.accounts().forEach(each -> listed.put(each.apiKey(), each));
    listed.keySet().forEach(this::open);
  }

  /** The accounts in a save. */
  public record Saved(long userIds, List<SavedAccount> byKey) {}

  /** It keeps the terms that the settings gave it too, so that a change of those shows. */
  record SavedAccount(String key, String userId, Account.Terms terms, Account.Terms configured) {}

  public synchronized Saved save() {
    List<SavedAccount> all = new ArrayList<>();
    byKey.forEach(
        (key, account) ->
            all.add(
                new SavedAccount(
                    key, account.userId(), account.terms(), configured(key, "").terms())));
    return new Saved(userIds.random().save(), all);
  }

  /** Returns what finds an account by its user id. */
  public synchronized Function<String, Account> restore(Saved saved) {
    byKey.values().forEach(live::release);
    byKey.clear();
    userIds.random().restore(saved.userIds);
    Map<String, Account> byUserId = new HashMap<>();
    for (SavedAccount each : saved.byKey) {
      Account account = add(each.key, each.userId);
      if (account.terms().equals(each.configured)) {
        account.setTerms(each.terms);
      }
      byUserId.put(each.userId, account);
    }
    listed.keySet().stream().filter(key -> !byKey.containsKey(key)).forEach(this::open);
    return userId -> Objects.requireNonNull(byUserId.get(userId));
  }

  /** Returns the key to give a client. A named world's own stands for the default one. */
  public String clientKey() {
    return worldKey == null ? defaultKey() : worldKey.text();
  }

  /** Returns the key of the account that is meant where none is named. */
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
    if (WorldKey.worldOf(key) != null) {
      return worldKey != null && worldKey.is(key) ? findOrOpen(defaultKey()) : null;
    }
    return findOrOpen(key);
  }

  private @Nullable Account findOrOpen(String key) {
    // An account outlasts a restart with settings that no longer list its key.
    Account known = listed.isEmpty() || listed.containsKey(key) ? byKey.get(key) : null;
    boolean mayOpen =
        settings.accounts().isEmpty()
            && !key.isEmpty()
            && !key.startsWith("invalid")
            && !key.startsWith(TOKEN_PREFIX);
    if (known != null || !mayOpen) {
      return known;
    }
    live.requireRoom(Footprint.ACCOUNT.with(key));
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
    return add(key, "usr_" + userIds.upperCaseUlid());
  }

  private Account add(String key, String userId) {
    Account account = configured(key, userId);
    byKey.put(key, account);
    live.note(account, Footprint.ACCOUNT.with(key));
    return account;
  }

  private Account configured(String key, String userId) {
    var account = new Account(userId, rules.capRefusal());
    settings.plan().ifPresent(account::setPlan);
    account.setLimits(settings.limits());
    AccountSettings own = listed.get(key);
    if (own != null) {
      account.setCredit(own.hasCredit());
      own.plan().ifPresent(account::setPlan);
      account.setLimits(own.limits());
    }
    return account;
  }
}
