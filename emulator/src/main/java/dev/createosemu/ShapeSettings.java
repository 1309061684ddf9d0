package dev.createosemu;

/**
 * A machine size for the catalog.
 *
 * @param cpuQuotaPercent the share of one core that it is throttled to, or 0 if it is not
 */
public record ShapeSettings(String id, int vcpus, int memoryMib, int cpuQuotaPercent) {
  /** Refuses a size on which no image could boot. */
  public ShapeSettings {
    Require.notBlank(id, "a shape's id");
    Require.atLeast(1, vcpus, "vcpu");
    Require.atLeast(128, memoryMib, "mem_mib");
    Require.atLeast(0, cpuQuotaPercent, "cpu_quota_pct");
  }

  /** Returns a shape that is not throttled. */
  public static ShapeSettings of(String id, int vcpus, int memoryMib) {
    return new ShapeSettings(id, vcpus, memoryMib, 0);
  }
}
