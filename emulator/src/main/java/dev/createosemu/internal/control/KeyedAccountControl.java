package dev.createosemu.internal.control;

import dev.createosemu.AccountControl;
import dev.createosemu.Limit;
import dev.createosemu.Plan;
import dev.createosemu.internal.platform.account.Account;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Changes the account of one key, in whichever world is the present one. */
public final class KeyedAccountControl implements AccountControl {
  private final Supplier<World> world;
  private final String apiKey;

  public KeyedAccountControl(Supplier<World> world, String apiKey) {
    this.world = world;
    this.apiKey = apiKey;
  }

  @Override
  public String userId() {
    World present = world.get();
    return present.clock().call(() -> present.platform().accounts().get(apiKey).userId());
  }

  @Override
  public void setCredit(boolean hasCredit) {
    change(account -> account.setCredit(hasCredit));
  }

  @Override
  public void setPlan(Plan plan) {
    change(account -> account.setPlan(plan));
  }

  @Override
  public void setLimit(Limit limit, int cap) {
    change(account -> account.setLimits(Map.of(limit, cap)));
  }

  /** Makes several changes at one instant. */
  public void change(Consumer<Account> changes) {
    World present = world.get();
    present.clock().run(() -> changes.accept(present.platform().accounts().get(apiKey)));
  }
}
