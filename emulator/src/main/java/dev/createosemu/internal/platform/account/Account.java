package dev.createosemu.internal.platform.account;

import dev.createosemu.Limit;
import dev.createosemu.Plan;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.catalog.Shape;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A customer: whether it has credit, and how much it may have. */
public final class Account {
  private final String userId;
  private final Refusal.Kind capRefusal;
  private final Map<Limit, Integer> caps = new EnumMap<>(Limit.class);
  private @Nullable PlanTerms plan;
  private boolean credit = true;

  Account(String userId, Refusal.Kind capRefusal) {
    this.userId = userId;
    this.capRefusal = capRefusal;
  }

  public String userId() {
    return userId;
  }

  /** What an account may do. */
  record Terms(Map<Limit, Integer> caps, @Nullable PlanTerms plan, boolean credit) {}

  Terms terms() {
    return new Terms(new EnumMap<>(caps), plan, credit);
  }

  void setTerms(Terms terms) {
    caps.clear();
    caps.putAll(terms.caps);
    plan = terms.plan;
    credit = terms.credit;
  }

  public boolean hasCredit() {
    return credit;
  }

  public void setCredit(boolean hasCredit) {
    credit = hasCredit;
  }

  public @Nullable PlanTerms plan() {
    return plan;
  }

  /** Replaces every cap with the plan's. */
  public void setPlan(Plan newPlan) {
    PlanTerms terms = PlanTerms.of(newPlan);
    plan = terms;
    for (Limit limit : Limit.values()) {
      caps.put(limit, terms.cap(limit));
    }
  }

  public void setLimits(Map<Limit, Integer> limits) {
    caps.putAll(limits);
  }

  /** Whether its plan, if it has one, lists the shape. */
  public boolean mayUse(Shape shape) {
    return plan == null
        || (shape.vcpus() <= plan.mostVcpus() && shape.memoryMib() <= plan.mostMemoryMib());
  }

  public boolean isCapped(Limit limit) {
    return caps.getOrDefault(limit, -1) >= 0;
  }

  public void requireCredit() {
    if (!credit) {
      throw Refusal.noCredit();
    }
  }

  /**
   * Refuses if the count has reached the cap.
   *
   * @param quota the cap's name in the message, such as {@code sandbox per-day}
   * @param advice the sentence that ends the message
   */
  public void requireBelow(Limit limit, long count, String quota, String advice) {
    int cap = caps.getOrDefault(limit, -1);
    if (cap >= 0 && count >= cap) {
      throw capRefusal.because(quota + " quota reached (" + count + " / " + cap + "). " + advice);
    }
  }
}
