package dev.createosemu;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A sandbox at one instant. Reading it is no request, and moves no clock.
 *
 * @param id as the API has it
 * @param name the one that it was given, or a made-up one
 * @param userId its account, as {@code whoami} names it
 * @param status where it is in its life
 * @param history every status that it has had, oldest first: the newest 1,000
 * @param arranged whether the test added it, rather than a request
 * @param shape the id of its shape, such as {@code s-1vcpu-1gb}
 * @param rootfs its image, such as {@code devbox:1}
 * @param diskMib the size of its disk
 * @param labels as they are now
 * @param cpuCores cores in use; 0 unless its machine runs
 * @param memoryBytes memory in use; 0 unless its machine runs
 * @param bandwidth its quota and its traffic so far
 * @param envNames the names in its {@code envs}, sorted; {@link SandboxControl#hasEnv} checks a
 *     value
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
    Bandwidth bandwidth,
    List<String> envNames) {

  /** Copies the collections. */
  public SandboxState {
    history = List.copyOf(history);
    labels = Map.copyOf(labels);
    envNames = List.copyOf(envNames);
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
