package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.FileSystem;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.StorageBudget;
import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.time.Scheduler;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The files behind each endpoint and bucket. They outlive every mount and every registration. */
final class Buckets {
  /** What S3 mounts report, as a bucket has no size. */
  private static final long CAPACITY_BYTES = 1L << 50;

  private final Scheduler scheduler;
  private final StorageBudget budget;
  private final Map<Address, FileAccess> buckets = new HashMap<>();

  Buckets(Scheduler scheduler, StorageBudget budget) {
    this.scheduler = scheduler;
    this.budget = budget;
  }

  private record Address(String endpoint, String bucket) {}

  /** Returns a folder of the disk's bucket, which is made if it is missing. */
  Node folder(Disk disk, String subPath) {
    String endpoint = disk.config().endpoint().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    FileAccess files =
        buckets.computeIfAbsent(new Address(endpoint, disk.config().bucket()), unused -> empty());
    String path = "/" + Bytes.fromText(subPath);
    files.makeDirectories(path);
    return files.stat(path).node();
  }

  private FileAccess empty() {
    var volume = new Volume(Volume.Image.EMPTY, CAPACITY_BYTES, scheduler::nowMicros, budget);
    return new FileSystem(volume).asRoot();
  }
}
