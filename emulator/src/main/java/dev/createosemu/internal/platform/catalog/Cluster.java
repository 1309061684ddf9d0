package dev.createosemu.internal.platform.catalog;

import dev.createosemu.Settings;
import dev.createosemu.internal.platform.egress.Addresses;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hosts. It starts with one, and adds more as they fill, up to the number in the settings. */
public final class Cluster {
  /** As many /22 networks as 10.0.0.0/8 holds, less the first. */
  private static final int MOST_HOSTS = (1 << 14) - 1;

  private final List<Host> hosts = new ArrayList<>();
  private final int mostHosts;
  private final int hostMemoryMib;

  public Cluster(Settings settings) {
    mostHosts = Math.min(settings.hostCount().orElse(MOST_HOSTS), MOST_HOSTS);
    hostMemoryMib = settings.hostMemoryMib();
    addHost();
  }

  public List<Host> hosts() {
    return List.copyOf(hosts);
  }

  /** Whether an address lies in the network of one of the hosts. */
  public boolean hasAddress(String ip) {
    long hostNumber = (Addresses.parseIpv4(ip).orElse(0) - (10L << 24)) >> 10;
    return hostNumber >= 1 && hostNumber <= hosts.size();
  }

  /** Returns null if no host has room. */
  public Host.@Nullable Placement place(Shape shape) {
    // Newest first: it is the likeliest to have room, so the search is short in a large cluster.
    for (int i = hosts.size() - 1; i >= 0; i--) {
      if (hosts.get(i).hasRoomFor(shape)) {
        return hosts.get(i).place(shape);
      }
    }
    boolean canGrow = hosts.size() < mostHosts && shape.memoryMib() <= hostMemoryMib;
    return canGrow ? addHost().place(shape) : null;
  }

  /** Returns the next slot of each host. Sandboxes save their own placements. */
  public List<Integer> save() {
    return hosts.stream().map(Host::save).toList();
  }

  public void restore(List<Integer> saved) {
    hosts.clear();
    saved.forEach(nextSlot -> addHost().restore(nextSlot));
  }

  public Host.Placement restore(Host.Slot saved, Shape shape) {
    return hosts.get(saved.host() - 1).take(saved.slot(), shape);
  }

  private Host addHost() {
    var host = new Host(hosts.size() + 1, hostMemoryMib);
    hosts.add(host);
    return host;
  }
}
