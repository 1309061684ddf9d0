package dev.createosemu.internal.resources;

/** Bytes that left and entered a sandbox. */
public record Traffic(long egress, long ingress) {
  public static final Traffic NONE = new Traffic(0, 0);

  public Traffic plus(Traffic other) {
    return new Traffic(sum(egress, other.egress), sum(ingress, other.ingress));
  }

  public Traffic minus(Traffic other) {
    return new Traffic(egress - other.egress, ingress - other.ingress);
  }

  Traffic atMost(Traffic other) {
    return new Traffic(Math.min(egress, other.egress), Math.min(ingress, other.ingress));
  }

  public long total() {
    return sum(egress, ingress);
  }

  /** Adds two counts, stopping at the largest one rather than wrapping round. */
  static long sum(long first, long second) {
    long sum = first + second;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }
}
