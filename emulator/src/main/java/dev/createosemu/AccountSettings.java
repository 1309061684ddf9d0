package dev.createosemu;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account that exists from the start. Its plan and limits lie over the general ones. Immutable.
 */
public final class AccountSettings {
  private final String apiKey;
  private final boolean credit;
  private final @Nullable Plan plan;
  private final Map<Limit, Integer> limits;

  private AccountSettings(
      String apiKey, boolean credit, @Nullable Plan plan, Map<Limit, Integer> limits) {
    this.apiKey = apiKey;
    this.credit = credit;
    this.plan = plan;
    this.limits = Map.copyOf(limits);
  }

  /** Returns an account with credit. */
  public static AccountSettings of(String apiKey) {
    if (!apiKey.matches("[!-~]+") || apiKey.startsWith("skp_sb_")) {
      throw new IllegalArgumentException(
          "an account's key must be printable ASCII without spaces, and not start with skp_sb_");
    }
    return new AccountSettings(apiKey, true, null, Map.of());
  }

  /** Returns this account with or without credit. */
  public AccountSettings withCredit(boolean hasCredit) {
    return new AccountSettings(apiKey, hasCredit, plan, limits);
  }

  /** Returns this account on a plan. */
  public AccountSettings withPlan(Plan newPlan) {
    return new AccountSettings(apiKey, credit, Objects.requireNonNull(newPlan, "plan"), limits);
  }

  /** Returns this account with one cap set, as {@link AccountControl#setLimit} sets it. */
  public AccountSettings withLimit(Limit limit, int cap) {
    Map<Limit, Integer> newLimits = new EnumMap<>(Limit.class);
    newLimits.putAll(limits);
    newLimits.put(limit, cap);
    return new AccountSettings(apiKey, credit, plan, newLimits);
  }

  /** Returns the key with which requests reach it. */
  public String apiKey() {
    return apiKey;
  }

  /** Returns whether it starts with credit. */
  public boolean hasCredit() {
    return credit;
  }

  /** Returns its own plan, or nothing if the general one applies. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** Returns the caps that were set on it one by one. */
  public Map<Limit, Integer> limits() {
    return limits;
  }
}
