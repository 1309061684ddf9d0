package dev.createosemu.internal.platform.network;

import dev.createosemu.Limit;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.Names;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Peers;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxListener;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every account's networks, and who is in them. */
public final class Networks implements SandboxListener, Peers {
  /** The service does not say how often it clears out ended members and expired sessions. */
  static final Duration CLEAN_UP_DELAY = Duration.ofHours(1);

  private final WorldContext context;
  private final Registry<Network> registry;
  private final Map<Sandbox, Deque<Alarm>> cleanUps = new HashMap<>();

  public Networks(WorldContext context) {
    this.registry =
        new Registry<>(
            context.live(),
            reference -> reference.startsWith("net-") || reference.startsWith("net_"));
    this.context = context;
  }

  public Network create(Account owner, String name) {
    Refusal.require(!name.isEmpty(), "required");
    Names.requireHostLabel(name, 63, "network name ");
    owner.requireCredit();
    owner.requireBelow(
        Limit.NETWORK_CONCURRENT,
        registry.count(owner),
        "network",
        "Delete an unused network first.");
    owner.requireBelow(
        Limit.NETWORK_PER_DAY,
        registry.countOfLastDay(owner, context.now()),
        "network per-day",
        "Try again in 24h or contact an operator.");
    if (registry.named(owner, name).isPresent()) {
      throw Refusal.conflict("network with name " + Text.quote(name) + " already exists");
    }
    var network = new Network("net-" + context.ids().lowerCaseUlid(), name, context.now());
    registry.add(owner, network);
    return network;
  }

  public List<Network> list(Account owner) {
    return registry.oldestFirst(owner);
  }

  public Network get(Account owner, String reference) {
    return registry.get(owner, reference);
  }

  public void delete(Account owner, String reference) {
    Network network = get(owner, reference);
    if (network.liveMemberCount() > 0) {
      throw Refusal.conflict("has active members; detach all sandboxes first");
    }
    registry.remove(owner, network);
  }

  public void join(Sandbox sandbox, String reference) {
    get(sandbox.owner(), reference).members.add(sandbox);
    if (sandbox.status().isFinal()) {
      leaveAllLater(sandbox);
    }
  }

  public void joinIfKnown(Sandbox sandbox, String reference) {
    find(sandbox.owner(), reference).ifPresent(network -> network.members.add(sandbox));
  }

  public void leave(Sandbox sandbox, String reference) {
    get(sandbox.owner(), reference).members.remove(sandbox);
  }

  @Override
  public Optional<Sandbox> resolve(Sandbox asker, String host) {
    for (Network network : list(asker.owner())) {
      for (Sandbox member :
          network.members.contains(asker) ? network.members : List.<Sandbox>of()) {
        if (member.status() == Status.RUNNING && isKnownAs(member, network, host)) {
          return Optional.of(member);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void statusChanged(Sandbox sandbox, Status previous) {
    if (sandbox.status() == Status.DESTROYED) {
      leaveAll(sandbox);
    } else if (sandbox.status() == Status.FAILED) {
      leaveAllLater(sandbox);
    }
  }

  @Override
  public void forgotten(Sandbox sandbox) {
    leaveAll(sandbox);
    Optional.ofNullable(cleanUps.remove(sandbox)).ifPresent(all -> all.forEach(Alarm::cancel));
  }

  public Registry.Saved<Network.Saved> save() {
    return registry.save(Network::save);
  }

  public void restore(
      Registry.Saved<Network.Saved> saved, Function<String, Account> owners, Sandboxes sandboxes) {
    registry.restore(saved, owners, (owner, each) -> Network.restore(each, sandboxes));
  }

  /** Returns when an ended sandbox is to be cleared out of its networks. */
  public List<Due> save(Sandbox sandbox) {
    return Stream.ofNullable(cleanUps.get(sandbox))
        .flatMap(Deque::stream)
        .flatMap(alarm -> Stream.ofNullable(alarm.save()))
        .toList();
  }

  public void restore(Sandbox sandbox, List<Due> saved) {
    saved.forEach(due -> newCleanUp(sandbox).restore(due, () -> cleanUp(sandbox)));
  }

  Optional<Network> find(Account owner, String reference) {
    return registry.find(owner, reference);
  }

  private void leaveAllLater(Sandbox sandbox) {
    newCleanUp(sandbox).setAfter(CLEAN_UP_DELAY, () -> cleanUp(sandbox));
  }

  private Alarm newCleanUp(Sandbox sandbox) {
    var alarm = new Alarm(context.scheduler());
    cleanUps.computeIfAbsent(sandbox, unused -> new ArrayDeque<>(1)).add(alarm);
    return alarm;
  }

  private void cleanUp(Sandbox sandbox) {
    Objects.requireNonNull(cleanUps.get(sandbox)).remove();
    leaveAll(sandbox);
  }

  private void leaveAll(Sandbox sandbox) {
    list(sandbox.owner()).forEach(network -> network.members.remove(sandbox));
  }

  private static boolean isKnownAs(Sandbox member, Network network, String host) {
    String name = member.origin().name();
    return host.equals(member.ip())
        || Stream.of(name, name + "." + network.name(), member.ulid())
            .anyMatch(
                label ->
                    host.equalsIgnoreCase(label + DOMAIN)
                        || host.equalsIgnoreCase(label + DOMAIN + "."));
  }
}
