package dev.createosemu;

import java.util.List;

/**
 * Causes things inside one sandbox, and shows what ran there. Each method throws {@link
 * IllegalArgumentException} if there is no such sandbox, and {@link IllegalStateException} if its
 * status does not allow the call.
 */
public interface SandboxControl {
  /** Offers traffic to a running sandbox's meter, now. Egress counts only up to the quota. */
  void offerTraffic(long egressBytes, long ingressBytes);

  /** Makes the metrics show exactly this load, held to the shape's limits, whatever runs. */
  void pinLoad(Load load);

  /** Adds a load over time to what the sandbox's commands use, in place of any earlier load. */
  void playLoad(LoadProfile profile);

  /** Removes the pinned load or the profile. */
  void clearLoad();

  /** Returns the programs that were started, oldest first: the newest 10,000, or 4 MiB of them. */
  List<CommandRun> commands();

  /** Returns what was sent to the desktop, oldest first: the newest 10,000, or 4 MiB of them. */
  List<DesktopInput> desktopInput();
}
