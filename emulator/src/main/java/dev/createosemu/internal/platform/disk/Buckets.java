package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.text.Bytes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The files behind each endpoint and bucket. They outlive every mount and every registration. */
final class Buckets {
  private final Backend backend;
  private final Map<Address, SharedFolder> buckets = new HashMap<>();

  Buckets(Backend backend) {
    this.backend = backend;
  }

  private record Address(String endpoint, String bucket) {}

  SharedFolder of(Disk disk) {
    String endpoint = disk.config().endpoint().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    return buckets.computeIfAbsent(
        new Address(endpoint, disk.config().bucket()),
        address -> backend.newFolder(SharedFolder.Kind.BUCKET, Bytes.fromText(address.bucket)));
  }
}
