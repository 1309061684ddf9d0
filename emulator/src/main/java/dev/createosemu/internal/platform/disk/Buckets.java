package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Heap;
import dev.createosemu.internal.text.Bytes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The files behind each endpoint and bucket. They outlive every mount and every registration. */
final class Buckets {
  private static final int BUCKET_BYTES = 512;

  private final WorldContext context;
  private final Map<Address, SharedFolder> buckets = new HashMap<>();

  Buckets(WorldContext context) {
    this.context = context;
  }

  private record Address(String endpoint, String bucket) {}

  SharedFolder of(Disk disk) {
    String endpoint = disk.config().endpoint().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    return buckets.computeIfAbsent(
        new Address(endpoint, disk.config().bucket()),
        address -> {
          context
              .live()
              .note(address, BUCKET_BYTES + Heap.of(endpoint) + 2 * Heap.of(address.bucket));
          return context
              .backend()
              .newFolder(SharedFolder.Kind.BUCKET, Bytes.fromText(address.bucket));
        });
  }
}
