package dev.createosemu.internal.platform;

import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.disk.Attachments;
import dev.createosemu.internal.platform.network.Networks;
import dev.createosemu.internal.platform.sandbox.CreateRequest;
import dev.createosemu.internal.platform.sandbox.CreationResources;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.snapshot.Snapshots;
import dev.createosemu.internal.platform.template.Templates;
import java.util.List;
import java.util.Optional;

/** Gives a create the parts of the platform that themselves depend on sandboxes. */
record AccountResources(
    Templates templates, Snapshots snapshots, Networks networks, Attachments attachments)
    implements CreationResources {
  @Override
  public Optional<Rootfs> template(Account owner, String reference) {
    return templates.rootfs(owner, reference);
  }

  @Override
  public Restorable snapshot(Account owner, String id) {
    return snapshots.restorable(owner, id);
  }

  @Override
  public void joinNetworks(Sandbox sandbox, List<String> references) {
    references.forEach(reference -> networks.joinIfKnown(sandbox, reference));
  }

  @Override
  public void attachDisks(Sandbox sandbox, List<CreateRequest.DiskMount> disks) {
    disks.forEach(disk -> attachments.attachAtCreate(sandbox, disk));
  }
}
