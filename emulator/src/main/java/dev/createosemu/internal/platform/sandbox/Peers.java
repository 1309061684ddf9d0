package dev.createosemu.internal.platform.sandbox;

import java.util.Optional;

/** Which sandboxes can reach each other. */
public interface Peers {
  /** The domain under which peers know each other by name. */
  String DOMAIN = ".fc.local";

  /** Returns the running sandbox at a name or an address, if it shares a network with the asker. */
  Optional<Sandbox> resolve(Sandbox asker, String host);
}
