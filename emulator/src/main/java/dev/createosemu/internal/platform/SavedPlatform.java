package dev.createosemu.internal.platform;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.disk.Attachments;
import dev.createosemu.internal.platform.disk.Disk;
import dev.createosemu.internal.platform.network.Devices;
import dev.createosemu.internal.platform.network.Network;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.snapshot.Snapshot;
import dev.createosemu.internal.platform.template.Templates;
import dev.createosemu.internal.resources.History;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** All parts of the service in a save. It is taken and restored inside the world. */
public record SavedPlatform(
    long ids,
    History.Saved history,
    List<String> gaps,
    Accounts.Saved accounts,
    List<Integer> cluster,
    long lifecycle,
    long scraper,
    String relay,
    SortedMap<String, Long> autoTopUp,
    Registry.Saved<Disk> disks,
    Attachments.Saved attachments,
    List<SavedSandboxParts> listed,
    Sandboxes.Saved sandboxes,
    Registry.Saved<Network.Saved> networks,
    Devices.Saved devices,
    Templates.Saved templates,
    Registry.Saved<Snapshot.Saved<SavedSandboxParts>> snapshots) {

  public static SavedPlatform of(Platform it, SaveMode mode, EndedSandboxes ended) {
    WorldContext context = it.context();
    return new SavedPlatform(
        context.ids().random().save(),
        context.history().save(),
        context.gaps().unreported(),
        it.accounts().save(),
        it.cluster().save(),
        it.lifecycle().save(),
        it.scraper().save(),
        it.relay().save(),
        it.autoTopUp().save(),
        it.disks().save(),
        it.attachments().save(mode),
        ended.saveAll(it, mode),
        it.sandboxes().save(),
        it.networks().save(),
        it.devices().save(),
        it.templates().save(),
        it.snapshots().save(each -> SavedSandboxParts.of(each, it, mode)));
  }

  /** Returns all that the back end keeps for it. Only a back end that needs them walks them. */
  public Stream<SavedFiles> files() {
    return Stream.of(
            listed.stream().flatMap(SavedSandboxParts::files),
            snapshots.all().flatMap(each -> each.frozen().files()),
            attachments.files(),
            templates.files())
        .flatMap(files -> files);
  }

  public long liveSandboxes() {
    return listed.stream().filter(each -> !each.sandbox().status().isFinal()).count();
  }

  /** The platform must be new. */
  public void restoreInto(Platform it) {
    WorldContext context = it.context();
    context.ids().random().restore(ids);
    context.history().restore(history);
    context.gaps().restore(gaps);
    Function<String, Account> owners = it.accounts().restore(accounts);
    it.cluster().restore(cluster);
    it.lifecycle().restore(lifecycle);
    it.scraper().restore(scraper);
    it.relay().restore(relay);
    it.autoTopUp().restore(autoTopUp);
    it.disks().restore(disks, owners);
    it.attachments().restore(attachments);
    it.sandboxes()
        .restore(
            sandboxes,
            listed.stream().map(each -> each.restoreInto(it, owners, true)).toList(),
            owners);
    it.networks().restore(networks, owners, it.sandboxes());
    it.devices().restore(devices, owners);
    it.templates().restore(templates, owners);
    it.snapshots().restore(snapshots, owners, each -> each.restoreInto(it, owners, false));
  }
}
