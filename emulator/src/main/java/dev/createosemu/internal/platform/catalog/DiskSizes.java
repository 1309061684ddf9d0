package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.platform.basics.Refusal;

/** The sizes that a root disk can have: 10 to 60 GiB, in steps of 10. */
public final class DiskSizes {
  public static final int DEFAULT_MIB = 10_240;

  private static final int LARGEST_MIB = 61_440;

  private DiskSizes() {}

  public static boolean isAllowed(long mib) {
    return mib > 0 && mib <= LARGEST_MIB && mib % DEFAULT_MIB == 0;
  }

  public static void requireAllowed(long mib) {
    if (!isAllowed(mib)) {
      throw Refusal.invalid(
          "invalid request: disk_mib "
              + mib
              + " not allowed; choose one of [10gb 20gb 30gb 40gb 50gb 60gb]");
    }
  }
}
