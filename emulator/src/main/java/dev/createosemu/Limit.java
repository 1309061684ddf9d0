package dev.createosemu;

/** A cap on an account. None applies unless a setting or a plan gives it. */
public enum Limit {
  /** Sandboxes that are neither destroyed nor failed; paused ones count. */
  SANDBOX_CONCURRENT,
  /** Sandboxes created in the last 24 hours. */
  SANDBOX_PER_DAY,
  /** Networks that are not deleted. */
  NETWORK_CONCURRENT,
  /** Networks created in the last 24 hours. */
  NETWORK_PER_DAY,
  /** Disks that are not deleted. */
  DISK_CONCURRENT,
  /** Disks created in the last 24 hours. */
  DISK_PER_DAY,
  /** Templates that are not deleted. */
  TEMPLATE_CONCURRENT,
  /** Templates submitted in the last 24 hours. */
  TEMPLATE_PER_DAY,
  /** Registered devices. */
  DEVICE_CONCURRENT
}
