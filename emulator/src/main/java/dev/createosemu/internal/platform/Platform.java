package dev.createosemu.internal.platform;

import dev.createosemu.Budget;
import dev.createosemu.internal.guest.fs.StorageBudget;
import dev.createosemu.internal.guest.image.Catalog;
import dev.createosemu.internal.guest.os.CommandStubs;
import dev.createosemu.internal.guest.os.MachineConfig;
import dev.createosemu.internal.guest.os.WorkingMemory;
import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.catalog.Cluster;
import dev.createosemu.internal.platform.computer.Desktops;
import dev.createosemu.internal.platform.disk.Attachments;
import dev.createosemu.internal.platform.disk.Disks;
import dev.createosemu.internal.platform.egress.EgressPresets;
import dev.createosemu.internal.platform.exec.FileTransfers;
import dev.createosemu.internal.platform.network.Devices;
import dev.createosemu.internal.platform.network.Networks;
import dev.createosemu.internal.platform.network.Relay;
import dev.createosemu.internal.platform.port.Gateway;
import dev.createosemu.internal.platform.port.Ingress;
import dev.createosemu.internal.platform.process.Processes;
import dev.createosemu.internal.platform.sandbox.Arranger;
import dev.createosemu.internal.platform.sandbox.AutoTopUp;
import dev.createosemu.internal.platform.sandbox.Captures;
import dev.createosemu.internal.platform.sandbox.Creation;
import dev.createosemu.internal.platform.sandbox.Expiry;
import dev.createosemu.internal.platform.sandbox.Lifecycle;
import dev.createosemu.internal.platform.sandbox.MaxAge;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.snapshot.Checkpoints;
import dev.createosemu.internal.platform.snapshot.Snapshots;
import dev.createosemu.internal.platform.template.Templates;
import dev.createosemu.internal.platform.token.AccessTokens;
import dev.createosemu.internal.platform.usage.Scraper;

/** All parts of the service, wired together. Use them only inside the world's clock. */
public record Platform(
    Ground ground,
    Accounts accounts,
    Cluster cluster,
    EgressPresets presets,
    Sandboxes sandboxes,
    Lifecycle lifecycle,
    Creation creation,
    Arranger arranger,
    Scraper scraper,
    FileTransfers transfers,
    Processes processes,
    Desktops desktops,
    AccessTokens tokens,
    Networks networks,
    Devices devices,
    Relay relay,
    Disks disks,
    Attachments attachments,
    Templates templates,
    Snapshots snapshots,
    Checkpoints checkpoints,
    Gateway gateway,
    Ingress ingress) {

  /** Ends every guest process, as the world ends. */
  public void destroyMachines() {
    sandboxes.destroyMachines();
    templates.destroyMachines();
  }

  public static Platform on(Ground ground, CommandStubs stubs) {
    var settings = ground.settings();
    var machines =
        new MachineConfig(
            ground.scheduler(),
            new Catalog(),
            stubs,
            settings::budget,
            new StorageBudget(settings.budget(Budget.STORED_BYTES)),
            new WorkingMemory(settings.budget(Budget.TOTAL_MEMORY_BYTES)),
            ground.rules().kernelRelease());
    var cluster = new Cluster(settings);
    var presets = new EgressPresets(settings);
    var sandboxes = new Sandboxes(ground);
    var networks = new Networks(ground);
    var lifecycle = new Lifecycle(ground, sandboxes, cluster, networks, machines);
    var devices = new Devices(ground, networks);
    var disks = new Disks(ground);
    var attachments = new Attachments(ground, disks, machines.storage());
    var templates = new Templates(ground, machines);
    var snapshots = new Snapshots(ground, new Captures(ground, lifecycle), attachments);
    var checkpoints = new Checkpoints(ground);
    var resources = new AccountResources(templates, snapshots, networks, attachments);
    lifecycle.addListener(networks);
    lifecycle.addListener(attachments);
    lifecycle.addListener(checkpoints);
    var agentRequests = new Slots(16);
    var processes = new Processes(ground, agentRequests);
    lifecycle.addListener(processes);
    lifecycle.addListener(new Expiry(ground.scheduler(), lifecycle, processes::warnOfExpiry));
    var desktops = new Desktops(ground, agentRequests);
    lifecycle.addListener(desktops);
    var tokens = new AccessTokens(ground);
    lifecycle.addListener(tokens);
    if (settings.autoTopUp()) {
      lifecycle.addListener(new AutoTopUp(ground.scheduler()));
    }
    settings
        .maxSandboxAge()
        .ifPresent(age -> lifecycle.addListener(new MaxAge(ground.scheduler(), lifecycle, age)));
    var creation = new Creation(ground, sandboxes, lifecycle, presets, resources);
    return new Platform(
        ground,
        new Accounts(ground),
        cluster,
        presets,
        sandboxes,
        lifecycle,
        creation,
        new Arranger(ground, sandboxes, creation, lifecycle),
        new Scraper(ground),
        new FileTransfers(ground),
        processes,
        desktops,
        tokens,
        networks,
        devices,
        new Relay(ground, devices),
        disks,
        attachments,
        templates,
        snapshots,
        checkpoints,
        new Gateway(ground.clock()),
        new Ingress(ground, sandboxes, lifecycle));
  }
}
