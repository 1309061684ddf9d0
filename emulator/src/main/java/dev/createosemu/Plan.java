package dev.createosemu;

/** A hosted plan, which sets an account's caps, its largest disk and its largest shape. */
public enum Plan {
  /** One sandbox at a time and 10 a day, up to 1 vCPU and 1 GiB. */
  FREE,
  /** 5 at a time and 50 a day, up to 4 vCPUs and 4 GiB. */
  BEGINNER,
  /** 20 at a time and 200 a day, up to 8 vCPUs and 8 GiB. */
  PRO,
  /** 30 at a time and 300 a day, up to 8 vCPUs and 16 GiB. */
  ENTERPRISE
}
