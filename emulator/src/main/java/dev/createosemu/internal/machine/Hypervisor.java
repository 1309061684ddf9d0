package dev.createosemu.internal.machine;

import dev.createosemu.internal.resources.Traffic;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a machine needs from the platform that runs it. */
public interface Hypervisor {
  /** What a guest may ask to have done to itself. */
  enum Request {
    PAUSE,
    DELETE
  }

  void request(Request request);

  /** Notes that something has happened which a waiting request may care about. */
  default void changed() {}

  /** Says that the machine has died. */
  void lost();

  /** Returns the machine's IPv4 address. */
  String address();

  /**
   * Decides the fate of a TCP connection to another host, by the egress rules alone. Name rules
   * judge the server name that the client then sends.
   */
  Reachability reach(String host, int port, String serverName);

  /** Returns the machine on a shared network that a connection may go to, or null. */
  default @Nullable Machine peer(String host, int port) {
    return null;
  }

  /** Returns the variables that its sandbox was created with, as text. */
  default Map<String, String> envs() {
    return Map.of();
  }

  /** Returns what decides {@link #reach}, as text. Without any rule, all is open. */
  default List<String> egressRules() {
    return List.of();
  }

  /** Whether chance has chosen its host name. */
  default boolean hasGeneratedName() {
    return false;
  }

  /** Hears what the guest's own connections have moved, which is on its meter already. */
  default void noteTraffic(Traffic traffic) {}

  /** Hears that the guest has looked at which processes there are, or may have. */
  default void noteLookAtProcesses() {}

  /** Hears that a connection to one of the machine's ports found nothing listening. */
  default void noteClosedPort(int port) {}

  /** Returns the world's stubs as this machine is to ask them. */
  default CommandStubs stubsAmong(CommandStubs all) {
    return all;
  }
}
