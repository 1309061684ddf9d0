package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.resources.Traffic;
import java.util.function.LongFunction;

/**
 * What account metrics need to know of a sandbox, kept or dropped.
 *
 * @param trafficBefore gives the traffic of all instants before one, in microseconds
 */
public record SandboxUsage(Summary summary, LongFunction<Traffic> trafficBefore) {
  static SandboxUsage of(Sandbox kept) {
    return new SandboxUsage(Summary.of(kept), kept.meter()::totalsBefore);
  }

  static SandboxUsage of(Summary dropped) {
    return new SandboxUsage(dropped, dropped::trafficBefore);
  }
}
