package dev.createosemu;

/**
 * What a workload asks of a sandbox. The shape and the bandwidth quota decide what it gets.
 *
 * @param cpuCores cores kept busy; 1 is one full core
 * @param memoryBytes memory held
 * @param egressBytesPerSecond outbound traffic, which uses up the quota
 * @param ingressBytesPerSecond inbound traffic
 */
public record Load(
    double cpuCores, long memoryBytes, long egressBytesPerSecond, long ingressBytesPerSecond) {
  /** Asks for nothing. */
  public static final Load NONE = new Load(0, 0, 0, 0);

  /** Refuses negative figures. */
  public Load {
    if (!Double.isFinite(cpuCores) || cpuCores < 0) {
      throw new IllegalArgumentException("cpu_cores must be 0 or more, but was " + cpuCores);
    }
    Require.atLeast(0, memoryBytes, "memory_bytes");
    Require.atLeast(0, egressBytesPerSecond, "egress_bytes_per_second");
    Require.atLeast(0, ingressBytesPerSecond, "ingress_bytes_per_second");
  }

  /** Returns a load without traffic. */
  public static Load of(double cpuCores, long memoryBytes) {
    return new Load(cpuCores, memoryBytes, 0, 0);
  }

  /** Returns this load with the given traffic. */
  public Load withTraffic(long egressBytesPerSecond, long ingressBytesPerSecond) {
    return new Load(cpuCores, memoryBytes, egressBytesPerSecond, ingressBytesPerSecond);
  }
}
