package dev.createosemu.internal.platform.egress;

import dev.createosemu.internal.machine.Reachability;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** What a stored list of egress rules lets through. */
public record EgressPolicy(List<String> rules) {
  public static final EgressPolicy OPEN = new EgressPolicy(List.of());

  private static final Set<Integer> WEB_PORTS = Set.of(80, 443);
  private static final int DNS_PORT = 53;
  private static final long METADATA_ADDRESS = ipv4("169.254.169.254");
  private static final List<Long> RESOLVERS = List.of(ipv4("1.1.1.1"), ipv4("8.8.8.8"));

  public EgressPolicy {
    rules = List.copyOf(rules);
  }

  public boolean hasBadPort() {
    return !rules.isEmpty() && parsed(EgressRule.BadPort.class).findAny().isPresent();
  }

  public boolean restricts() {
    return !rules.isEmpty() && !rules.contains("*");
  }

  /** Decides a TCP connection to somewhere outside the cluster. */
  public Reachability reach(String host, int port) {
    return reach(host, port, host);
  }

  /** Name rules judge the name that the client then sends, which need not be the host's. */
  public Reachability reach(String host, int port, String serverName) {
    if (host.contains(":")) {
      return Reachability.REFUSED;
    }
    if (!restricts()) {
      return Reachability.OPEN;
    }
    OptionalLong address = Addresses.parseIpv4(host);
    boolean filtersNames = parsed(EgressRule.Name.class).findAny().isPresent();
    if (address.isPresent()) {
      long target = address.getAsLong();
      boolean isDns = filtersNames && port == DNS_PORT && RESOLVERS.contains(target);
      if (isDns || target == METADATA_ADDRESS || allowsAddress(target, port)) {
        return Reachability.OPEN;
      }
    } else if (!filtersNames && RESOLVERS.stream().noneMatch(ip -> allowsAddress(ip, DNS_PORT))) {
      return Reachability.UNRESOLVED;
    } else if (allowsEveryAddress(port)) {
      return Reachability.OPEN;
    }
    if (!filtersNames || !WEB_PORTS.contains(port)) {
      return Reachability.REFUSED;
    }
    return allowsName(serverName, port) ? Reachability.OPEN : Reachability.CLOSED;
  }

  private boolean allowsAddress(long target, int port) {
    return parsed(EgressRule.Network.class).anyMatch(rule -> rule.allows(target, port));
  }

  /** Names have no addresses here, so only a rule for all addresses is sure to cover one. */
  private boolean allowsEveryAddress(int port) {
    return parsed(EgressRule.Network.class)
        .anyMatch(rule -> rule.prefixLength() == 0 && rule.allows(0, port));
  }

  private boolean allowsName(String host, int port) {
    String name = host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return parsed(EgressRule.Name.class).noneMatch(EgressRule.Name::breaksTheFilter)
        && parsed(EgressRule.Name.class).anyMatch(rule -> rule.allows(name, port));
  }

  private <T extends EgressRule> Stream<T> parsed(Class<T> kind) {
    return rules.stream().map(EgressRule::parse).filter(kind::isInstance).map(kind::cast);
  }

  private static long ipv4(String text) {
    return Addresses.parseIpv4(text).orElseThrow();
  }
}
