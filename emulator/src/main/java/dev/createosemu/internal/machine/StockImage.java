package dev.createosemu.internal.machine;

import java.util.Optional;

/** A stock root filesystem, and what it uses while idle. */
public enum StockImage {
  ALPINE("alpine:3.20", "alpine", "3.20", 42, 0.002),
  DEBIAN("debian:13", "debian", "13", 48, 0.002),
  DESKTOP("desktop:1", "ubuntu", "24.04", 78, 0.007),
  DEVBOX("devbox:1", "ubuntu", "24.04", 64, 0.004),
  /** Nothing is published about this image, so it is taken to be {@link #DEVBOX}. */
  NODE("node", "ubuntu", "24.04", 64, 0.004),
  UBUNTU("ubuntu:26.04", "ubuntu", "26.04", 52, 0.003),
  ALPINE_BASE("nodeops/sandbox:alpine", "alpine", "3.21", 42, 0.002),
  DEBIAN_BASE("nodeops/sandbox:debian", "debian", "12", 48, 0.002);

  private final String catalogName;
  private final String distribution;
  private final String release;
  private final int idleMemoryMib;
  private final double idleCpuCores;

  StockImage(
      String catalogName,
      String distribution,
      String release,
      int idleMemoryMib,
      double idleCpuCores) {
    this.catalogName = catalogName;
    this.distribution = distribution;
    this.release = release;
    this.idleMemoryMib = idleMemoryMib;
    this.idleCpuCores = idleCpuCores;
  }

  public static Optional<StockImage> named(String name) {
    for (StockImage image : values()) {
      if (image.catalogName.equals(name)) {
        return Optional.of(image);
      }
    }
    return Optional.empty();
  }

  public String catalogName() {
    return catalogName;
  }

  public String distribution() {
    return distribution;
  }

  public String release() {
    return release;
  }

  /** Whether it serves only as the start of a template, and is in no catalog. */
  public boolean isTemplateBase() {
    return this == ALPINE_BASE || this == DEBIAN_BASE;
  }

  public long idleMemoryBytes() {
    return (long) idleMemoryMib << 20;
  }

  public double idleCpuCores() {
    return idleCpuCores;
  }
}
