package dev.createosemu.internal.platform.disk;

import dev.createosemu.Limit;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.text.Text;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Every account's disks. No endpoint is ever resolved or contacted. */
public final class Disks {
  private final WorldContext context;
  private final Registry<Disk> registry;

  public Disks(WorldContext context) {
    this.registry = new Registry<>(context.live(), reference -> reference.startsWith("disk_"));
    this.context = context;
  }

  /** The request is read only once credit and caps have passed. */
  public Disk create(Account owner, Supplier<DiskRequest> body) {
    owner.requireCredit();
    owner.requireBelow(
        Limit.DISK_CONCURRENT,
        registry.count(owner),
        "disk concurrent",
        "Delete an unused disk first.");
    owner.requireBelow(
        Limit.DISK_PER_DAY,
        registry.countOfLastDay(owner, context.now()),
        "disk per-day",
        "Try again in 24h.");
    DiskRequest request = body.get();
    request.check();
    String name = Text.trim(request.name());
    if (registry.named(owner, name).isPresent()) {
      throw Refusal.conflict("a disk named " + Text.quote(name) + " already exists");
    }
    var disk =
        new Disk("disk_" + context.ids().upperCaseUlid(), name, request.config(), context.now());
    registry.add(owner, disk);
    return disk;
  }

  public List<Disk> list(Account owner) {
    return registry.oldestFirst(owner);
  }

  public Disk get(Account owner, String reference) {
    return registry.get(owner, reference);
  }

  public void delete(Account owner, String reference, Attachments attachments) {
    Disk disk = get(owner, reference);
    if (attachments.isInUse(disk)) {
      throw Refusal.conflict("disk is attached to a running or paused sandbox — detach first");
    }
    registry.remove(owner, disk);
  }

  public Registry.Saved<Disk> save() {
    return registry.save(disk -> disk);
  }

  public void restore(Registry.Saved<Disk> saved, Function<String, Account> owners) {
    registry.restore(saved, owners, (owner, disk) -> disk);
  }

  /** Refuses in the words of the routes that attach and detach, which quote the reference. */
  Disk getToMount(Account owner, String reference, String shown) {
    return registry
        .find(owner, reference)
        .orElseThrow(() -> Refusal.notFound("disk " + Text.quote(shown) + " not found"));
  }
}
