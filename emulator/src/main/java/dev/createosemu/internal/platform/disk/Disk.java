package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.resources.Footprint;
import java.time.Instant;

/** A registration of a bucket. Its credentials are checked and then forgotten, so none can leak. */
public record Disk(String id, String name, Config config, Instant createdAt)
    implements Registry.Entry {
  @Override
  public long heapBytes() {
    return Footprint.DISK.with(name, config.bucket, config.endpoint, config.region);
  }

  /** Where the bucket is, as it was sent. */
  public record Config(String bucket, String endpoint, String region, boolean usePathStyle) {}
}
