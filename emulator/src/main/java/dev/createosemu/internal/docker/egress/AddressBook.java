package dev.createosemu.internal.docker.egress;

import java.util.HashMap;
import java.util.Map;

/**
 * Gives each name a stand-in address, by which a later connection tells the name again.
 * Thread-safe.
 */
final class AddressBook {
  /** 198.18.0.0/16 is set aside for tests, and is in no one's use. */
  private static final String PREFIX = "198.18.";

  private static final int SIZE = 65_000;

  private final Map<String, String> addresses = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private int issued;

  synchronized String addressOf(String name) {
    String known = addresses.get(name);
    if (known != null) {
      return known;
    }
    issued = issued % SIZE + 1;
    String address = PREFIX + issued / 256 + "." + issued % 256;
    addresses.remove(names.put(address, name));
    addresses.put(name, address);
    return address;
  }

  /** Returns the address itself if it stands for no name. */
  synchronized String hostAt(String address) {
    return names.getOrDefault(address, address);
  }
}
