package dev.createosemu.internal.platform;

import dev.createosemu.internal.platform.account.Accounts;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.catalog.Cluster;
import dev.createosemu.internal.platform.computer.Desktops;
import dev.createosemu.internal.platform.context.WorldContext;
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
import dev.createosemu.internal.platform.sandbox.AutoTopUp;
import dev.createosemu.internal.platform.sandbox.Captures;
import dev.createosemu.internal.platform.sandbox.Creation;
import dev.createosemu.internal.platform.sandbox.Expiry;
import dev.createosemu.internal.platform.sandbox.Lifecycle;
import dev.createosemu.internal.platform.sandbox.MaxAge;
import dev.createosemu.internal.platform.sandbox.SandboxEdits;
import dev.createosemu.internal.platform.sandbox.SandboxFixtures;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.platform.snapshot.Checkpoints;
import dev.createosemu.internal.platform.snapshot.Snapshots;
import dev.createosemu.internal.platform.template.Templates;
import dev.createosemu.internal.platform.token.AccessTokens;
import dev.createosemu.internal.platform.usage.Scraper;

/** All parts of the service, wired together. */
public record Platform(
    WorldContext context,
    Accounts accounts,
    Cluster cluster,
    EgressPresets presets,
    Sandboxes sandboxes,
    Lifecycle lifecycle,
    Creation creation,
    SandboxEdits edits,
    Expiry expiry,
    AutoTopUp autoTopUp,
    MaxAge maxAge,
    SandboxFixtures fixtures,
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

  public static Platform on(WorldContext context) {
    var settings = context.settings();
    var cluster = new Cluster(settings);
    var presets = new EgressPresets(settings);
    var sandboxes = new Sandboxes(context);
    var networks = new Networks(context);
    var lifecycle = new Lifecycle(context, sandboxes, cluster, networks);
    var devices = new Devices(context, networks);
    var disks = new Disks(context);
    var attachments = new Attachments(context, disks);
    var templates = new Templates(context);
    var snapshots =
        new Snapshots(context, new Captures(context, sandboxes, lifecycle), attachments);
    var checkpoints = new Checkpoints(context);
    var resources = new AccountResources(templates, snapshots, networks, attachments);
    lifecycle.addListener(networks);
    lifecycle.addListener(attachments);
    lifecycle.addListener(checkpoints);
    var agentRequests = new Slots(16);
    var processes = new Processes(context, agentRequests);
    lifecycle.addListener(processes);
    var expiry = new Expiry(context.scheduler(), lifecycle, processes::warnOfExpiry);
    lifecycle.addListener(expiry);
    var desktops = new Desktops(context, agentRequests);
    lifecycle.addListener(desktops);
    var tokens = new AccessTokens(context);
    lifecycle.addListener(tokens);
    var autoTopUp = new AutoTopUp(context.scheduler(), settings.autoTopUp());
    lifecycle.addListener(autoTopUp);
    var maxAge = new MaxAge(context.scheduler(), lifecycle, settings.maxSandboxAge().orElse(null));
    lifecycle.addListener(maxAge);
    var creation = new Creation(context, sandboxes, lifecycle, presets, resources);
    return new Platform(
        context,
        new Accounts(settings, context.rules(), context.ids(), context.live(), context.key()),
        cluster,
        presets,
        sandboxes,
        lifecycle,
        creation,
        new SandboxEdits(context),
        expiry,
        autoTopUp,
        maxAge,
        new SandboxFixtures(context, sandboxes, creation, lifecycle),
        new Scraper(context),
        new FileTransfers(context),
        processes,
        desktops,
        tokens,
        networks,
        devices,
        new Relay(context, devices),
        disks,
        attachments,
        templates,
        snapshots,
        checkpoints,
        new Gateway(context),
        new Ingress(context, sandboxes, lifecycle));
  }
}
