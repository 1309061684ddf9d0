package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Reachability;
import java.util.List;
import org.eclipse.jetty.server.Request;

/** A build may reach the whole internet, and is no sandbox that could be paused. */
final class BuildHost implements Hypervisor {
  /** True during a step with {@code --network=none}. */
  boolean offline;

  Runnable onLost = () -> {};

  @Override
  public void request(Request request) {}

  @Override
  public void lost() {
    onLost.run();
  }

  @Override
  public List<String> egressRules() {
    return offline ? List.of("none") : List.of();
  }

  @Override
  public String address() {
    return "172.17.0.2";
  }

  @Override
  public Reachability reach(String host, int port, String serverName) {
    return offline ? Reachability.UNRESOLVED : Reachability.OPEN;
  }
}
