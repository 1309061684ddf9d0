package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.resources.Allocation;

/**
 * A machine size.
 *
 * @param cpuQuotaPercent the share of one core that it is throttled to, or 0 if it is not
 */
public record Shape(String id, int vcpus, int memoryMib, int cpuQuotaPercent) {
  public Allocation allocation() {
    return new Allocation(
        cpuQuotaPercent == 0 ? vcpus : cpuQuotaPercent / 100.0, (long) memoryMib << 20);
  }

  /** Returns what the hypervisor takes on top of the guest's memory. */
  public long overheadBytes() {
    return (long) Math.max(32, memoryMib / 16) << 20;
  }
}
