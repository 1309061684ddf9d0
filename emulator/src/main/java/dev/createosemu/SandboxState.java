package dev.createosemu;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A sandbox at one instant. Reading it is no request, and moves no clock.
 *
 * @param userId its account, as {@code whoami} names it
 * @param history every status that it has had, oldest first
 * @param arranged whether the test added it, rather than a request
 * @param cpuCores cores in use; 0 unless its machine runs
 * @param memoryBytes memory in use; 0 unless its machine runs
 */
public record SandboxState(
    String id,
    String name,
    String userId,
    SandboxStatus status,
    List<Change> history,
    boolean arranged,
    String shape,
    String rootfs,
    long diskMib,
    Map<String, String> labels,
    double cpuCores,
    long memoryBytes,
    Bandwidth bandwidth) {

  /** Copies the collections. */
  public SandboxState {
    history = List.copyOf(history);
    labels = Map.copyOf(labels);
  }

  /** The moment at which it took a status. */
  public record Change(SandboxStatus status, Instant at) {}

  /** Its meter. Only egress counts towards the quota. */
  public record Bandwidth(long quotaBytes, long egressBytes, long ingressBytes) {
    /** Returns the egress that the quota still allows; at 0 the sandbox is capped. */
    public long remainingBytes() {
      return quotaBytes - egressBytes;
    }
  }
}
