package dev.createosemu.internal.platform.account;

import dev.createosemu.Limit;
import dev.createosemu.Plan;

/** What a hosted plan allows, as of September 2026. */
public record PlanTerms(
    int atOnce, boolean hasStorage, int largestDiskMib, int mostVcpus, int mostMemoryMib) {
  private static final int DAILY_PER_CONCURRENT = 10;

  /** No plan names a figure for devices, so the service's fallback holds. */
  private static final int DEVICES = 10;

  static PlanTerms of(Plan plan) {
    return switch (plan) {
      case FREE -> new PlanTerms(1, false, 10_240, 1, 1024);
      case BEGINNER -> new PlanTerms(5, true, 30_720, 4, 4096);
      case PRO -> new PlanTerms(20, true, 51_200, 8, 8192);
      case ENTERPRISE -> new PlanTerms(30, true, 61_440, 8, 16_384);
    };
  }

  int cap(Limit limit) {
    int stored = hasStorage ? atOnce : 0;
    return switch (limit) {
      case SANDBOX_CONCURRENT, NETWORK_CONCURRENT -> atOnce;
      case SANDBOX_PER_DAY, NETWORK_PER_DAY -> atOnce * DAILY_PER_CONCURRENT;
      case DISK_CONCURRENT, TEMPLATE_CONCURRENT -> stored;
      case DISK_PER_DAY, TEMPLATE_PER_DAY -> stored * DAILY_PER_CONCURRENT;
      case DEVICE_CONCURRENT -> DEVICES;
    };
  }
}
