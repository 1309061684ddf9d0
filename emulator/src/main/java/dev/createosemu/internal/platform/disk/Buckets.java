package dev.createosemu.internal.platform.disk;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The files behind each endpoint and bucket. They outlive every mount and every registration. */
final class Buckets {

  private final WorldContext context;
  private final Map<Address, SharedFolder> buckets = new LinkedHashMap<>();

  Buckets(WorldContext context) {
    this.context = context;
  }

  record Address(String endpoint, String bucket) {}

  record Saved(Address address, SavedFiles files) {}

  SharedFolder of(Disk disk) {
    String endpoint = disk.config().endpoint().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    var address = new Address(endpoint, disk.config().bucket());
    SharedFolder known = buckets.get(address);
    return known != null
        ? known
        : add(
            address,
            context.backend().newFolder(SharedFolder.Kind.BUCKET, Bytes.fromText(address.bucket)));
  }

  List<Saved> save(SaveMode mode) {
    return buckets.entrySet().stream()
        .map(each -> new Saved(each.getKey(), each.getValue().save(mode)))
        .toList();
  }

  void restore(List<Saved> saved) {
    saved.forEach(each -> add(each.address, context.backend().restorer().folder(each.files)));
  }

  private SharedFolder add(Address address, SharedFolder folder) {
    context
        .live()
        .note(address, Footprint.BUCKET.with(address.endpoint, address.bucket, address.bucket));
    buckets.put(address, folder);
    return folder;
  }
}
