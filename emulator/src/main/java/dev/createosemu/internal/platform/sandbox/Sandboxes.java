package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Caller;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.Addresses;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.time.Micros;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every sandbox of a world, and who may see which. */
public final class Sandboxes {
  private final WorldContext context;
  private final Map<String, Sandbox> byId = new LinkedHashMap<>();
  private final Map<Account, Fleet> fleets = new HashMap<>();
  private final List<Consumer<Sandbox>> onForgetting = new ArrayList<>();
  private final Summaries summaries;

  public Sandboxes(WorldContext context) {
    this.context = context;
    this.summaries = new Summaries(context.scheduler(), context.history().summaryBytes());
  }

  public static Refusal notFound() {
    return Refusal.notFound("sandbox not found");
  }

  /** Another account's sandbox, or one that a token does not cover, looks like a missing one. */
  public Sandbox get(Caller caller, String id) {
    Sandbox sandbox = find(id);
    String only = caller.onlySandboxId();
    if (sandbox == null
        || !sandbox.owner().equals(caller.account())
        || (only != null && !only.equals(id))) {
      throw notFound();
    }
    return sandbox;
  }

  /** Looks in every account. */
  public @Nullable Sandbox find(String id) {
    context.clock().requireInside();
    Sandbox found = byId.get(id);
    if (found != null) {
      found.touches++;
    }
    return found;
  }

  /** Looks in every account, for an id without its prefix and in any case. */
  public @Nullable Sandbox findByUlid(String ulid) {
    // The prefix may have changed at a restart.
    Sandbox usual = find("sb-" + ulid.toLowerCase(Locale.ROOT));
    return usual == null ? find("sb_" + ulid.toUpperCase(Locale.ROOT)) : usual;
  }

  /** What a save keeps beside the sandboxes themselves. */
  public record Saved(Summaries.Saved summaries) {}

  public Saved save() {
    return new Saved(summaries.save());
  }

  /** Takes those that {@link Lifecycle#restore} has given, in their order of creation. */
  public void restore(Saved saved, List<Sandbox> restored, Function<String, Account> owners) {
    summaries.restore(saved.summaries, owners);
    for (Sandbox sandbox : restored) {
      context.secrets().addEnvs(sandbox.origin().envs());
      byId.put(sandbox.id(), sandbox);
      if (sandbox.ageInHistory != null) {
        context
            .history()
            .keep(sandbox.ageInHistory, sandbox.recordBytes(), () -> summarize(sandbox));
      }
    }
    restored.stream()
        .collect(Collectors.groupingBy(Sandbox::owner))
        .forEach((owner, own) -> of(owner).addAll(own));
  }

  /** Has all that there have been so far count as added by a test, and so as no test's leak. */
  public void markArranged() {
    for (Sandbox sandbox : byId.values()) {
      sandbox.arranged = true;
      sandbox.touches++;
    }
    context.history().forgetCreations();
  }

  public Sandbox getByIp(Account account, String ip) {
    Refusal.require(Addresses.parseIpv4(ip).isPresent() || Addresses.isIpv6(ip), "invalid ip");
    return of(account).newestFirst().stream()
        .filter(sandbox -> sandbox.ip().equals(ip))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("no sandbox with this ip"));
  }

  /** Returns those of every account, oldest first. */
  public List<Sandbox> all() {
    return byId.values().stream().sorted(Fleet.BY_AGE).toList();
  }

  /** Unlike their times and ids, this order is the same in every run of a test. */
  public List<Sandbox> inOrderOfCreation() {
    return List.copyOf(byId.values());
  }

  public Fleet of(Account account) {
    context.clock().requireInside();
    return fleets.computeIfAbsent(account, owner -> new Fleet(owner, summaries));
  }

  /** Ends every guest process, as the world ends. */
  public void destroyMachines() {
    for (Sandbox sandbox : byId.values()) {
      if (sandbox.machine != null) {
        sandbox.machine.destroy();
      }
    }
  }

  Sandbox add(Account owner, Origin origin, Status status) {
    context.secrets().addEnvs(origin.envs());
    String id = idOf(context.ids().upperCaseUlid());
    var sandbox =
        new Sandbox(
            id,
            owner,
            origin,
            status,
            context.scheduler(),
            context.rules().startingQuotaBytes(),
            context);
    sandbox.count();
    sandbox.activity().noteWork();
    byId.put(id, sandbox);
    of(owner).add(sandbox);
    return sandbox;
  }

  /** Removes the record of an ended sandbox that no client can have seen. */
  void forget(Sandbox sandbox) {
    byId.remove(sandbox.id());
    sandbox.forget();
    of(sandbox.owner()).noteForgotten();
    onForgetting.forEach(listener -> listener.accept(sandbox));
  }

  void onForgetting(Consumer<Sandbox> listener) {
    onForgetting.add(listener);
  }

  /** Keeps the record of an ended sandbox while there is room, and after that a summary. */
  void keepAsHistory(Sandbox sandbox) {
    sandbox.ageInHistory =
        context
            .history()
            .keep(
                Micros.of(sandbox.milestones().latest().at()),
                sandbox.recordBytes(),
                () -> summarize(sandbox))
            .age();
  }

  void addEnded(Account owner, List<Sandbox> ended) {
    ended.forEach(sandbox -> byId.put(sandbox.id(), sandbox));
    of(owner).addAll(ended);
    ended.forEach(this::keepAsHistory);
  }

  public String idOf(String ulid) {
    return context.settings().idPrefix().orElse(context.rules().idPrefix()).equals("sb-")
        ? "sb-" + ulid.toLowerCase(Locale.ROOT)
        : "sb_" + ulid.toUpperCase(Locale.ROOT);
  }

  private void summarize(Sandbox sandbox) {
    if (!sandbox.forgotten) {
      summaries.add(sandbox.owner(), Summary.of(sandbox));
      context.history().count(History.Loss.SANDBOXES, 1);
      context.history().count(History.Loss.CREATED_SANDBOXES, sandbox.arranged ? 0 : 1);
      forget(sandbox);
    }
  }
}
