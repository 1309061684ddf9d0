package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.guest.os.Hypervisor;
import dev.createosemu.internal.guest.os.Reach;
import dev.createosemu.internal.guest.os.Supervisor;
import org.jspecify.annotations.Nullable;

/** A build may reach the whole internet, and is no sandbox that could be paused. */
final class BuildHost implements Hypervisor {
  /** True during a step with {@code --network=none}. */
  boolean offline;

  /** The running step's. */
  @Nullable Supervisor supervisor;

  @Override
  public @Nullable Supervisor supervisor() {
    return supervisor;
  }

  @Override
  public void request(Request request) {}

  @Override
  public String address() {
    return "172.17.0.2";
  }

  @Override
  public Reach reach(String host, int port, String serverName) {
    return offline ? Reach.UNRESOLVED : Reach.OPEN;
  }
}
