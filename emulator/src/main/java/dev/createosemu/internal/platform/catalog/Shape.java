package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.resources.Allocation;
import java.util.List;
import java.util.Optional;

/**
 * A machine size.
 *
 * @param cpuQuotaPercent the share of one core that it is throttled to, or 0 if it is not
 */
public record Shape(String id, int vcpus, int memoryMib, int cpuQuotaPercent) {
  /** In the catalog's order, which is by id as text. */
  public static final List<Shape> ALL =
      List.of(
          new Shape("s-0.25vcpu-512mb", 1, 512, 25),
          new Shape("s-0.5vcpu-1gb", 1, 1024, 50),
          new Shape("s-1vcpu-1gb", 1, 1024, 0),
          new Shape("s-1vcpu-256mb", 1, 256, 0),
          new Shape("s-1vcpu-2gb", 1, 2048, 0),
          new Shape("s-2vcpu-2gb", 2, 2048, 0),
          new Shape("s-2vcpu-4gb", 2, 4096, 0),
          new Shape("s-4vcpu-4gb", 4, 4096, 0),
          new Shape("s-4vcpu-8gb", 4, 8192, 0),
          new Shape("s-8vcpu-16gb", 8, 16_384, 0),
          new Shape("s-8vcpu-8gb", 8, 8192, 0));

  public static Optional<Shape> find(String id) {
    return ALL.stream().filter(shape -> shape.id.equals(id)).findFirst();
  }

  public static List<String> ids() {
    return ALL.stream().map(Shape::id).toList();
  }

  public Allocation allocation() {
    return new Allocation(
        cpuQuotaPercent == 0 ? vcpus : cpuQuotaPercent / 100.0, (long) memoryMib << 20);
  }

  /** Returns what the hypervisor takes on top of the guest's memory. */
  public long overheadBytes() {
    return (long) Math.max(32, memoryMib / 16) << 20;
  }
}
