package dev.createosemu.internal.config;

import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.PastUsage;
import dev.createosemu.SandboxSpec;
import java.time.Duration;
import java.util.TreeMap;

/** Writes sandboxes to start with, their loads, and past usage. */
public final class SandboxWriter {
  private SandboxWriter() {}

  public static Document sandbox(SandboxSpec spec) {
    return Document.of("status", spec.status())
        .with("account", spec.account())
        .with("name", spec.name())
        .with("shape", spec.shape())
        .with("rootfs", spec.rootfs())
        .with("labels", new TreeMap<>(spec.labels()))
        .with("envs", new TreeMap<>(spec.envs()))
        .with("ingress_enabled", spec.ingress())
        .with("auto_pause_after", spec.autoPause())
        .with("timeout_minutes", spec.timeout().map(Duration::toMinutes))
        .with("sigterm_before_expiry", spec.sigtermBeforeExpiry())
        .with("load", spec.load().map(SandboxWriter::profile))
        .with(
            "files",
            spec.files().entrySet().stream()
                .map(file -> Document.file(file.getKey(), file.getValue()))
                .toList());
  }

  public static Document pastUsage(PastUsage usage) {
    return Document.of("days", usage.span().toDays())
        .with("sandboxes_per_day", usage.sandboxesPerDay())
        .with("account", usage.account());
  }

  public static Document traffic(long egressBytes, long ingressBytes) {
    return Document.of("egress_bytes", egressBytes).with("ingress_bytes", ingressBytes);
  }

  public static Document load(Load load) {
    return Document.of("cpu_cores", load.cpuCores())
        .with("memory_bytes", load.memoryBytes())
        .with("egress_bytes_per_second", load.egressBytesPerSecond())
        .with("ingress_bytes_per_second", load.ingressBytesPerSecond());
  }

  public static Document profile(LoadProfile profile) {
    if (profile.curve() instanceof LoadProfile.Curve.Ramp ramp) {
      return Document.of(
          "ramp",
          Document.of("from", load(ramp.from()))
              .with("to", load(ramp.to()))
              .with("over", ramp.over()));
    } else if (profile.curve() instanceof LoadProfile.Curve.Bursts bursts) {
      return Document.of(
          "bursts",
          Document.of("base", load(bursts.base()))
              .with("peak", load(bursts.peak()))
              .with("every", bursts.every())
              .with("lasting", bursts.lasting()));
    }
    return Document.of("steady", load(((LoadProfile.Curve.Steady) profile.curve()).load()));
  }
}
