package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.LastFiles;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.catalog.Host;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.time.Due;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sandbox's record in a save, with its machine.
 *
 * @param owner a user id
 * @param commandLog null while it has its machine, which then holds the log
 * @param hadLastFiles true also if they have given way since
 */
public record SavedSandbox(
    String id,
    String owner,
    Origin origin,
    Status status,
    Milestones.Saved milestones,
    Meter.Saved meter,
    IdleTimer.Saved idleTimer,
    @Nullable TransitionEnd outcome,
    @Nullable Due transition,
    List<Hooks.Saved> hooks,
    boolean onHost,
    boolean capturing,
    boolean stalled,
    boolean arranged,
    int forksCopying,
    long diskMib,
    double spawnMillis,
    String ip,
    Host.@Nullable Slot placement,
    Map<String, String> labels,
    EgressPolicy egress,
    List<String> sshKeys,
    boolean ingressEnabled,
    List<String> backgroundGaps,
    long quietUntil,
    long machineSeed,
    @Nullable SavedFiles machine,
    CommandLog.@Nullable Saved commandLog,
    boolean hadLastFiles,
    @Nullable SavedFiles lastFiles,
    History.@Nullable Age ageInHistory) {

  public static SavedSandbox of(Sandbox it, SaveMode mode) {
    return new SavedSandbox(
        it.id(),
        it.owner().userId(),
        it.origin(),
        it.status(),
        it.milestones().save(),
        it.meter().save(),
        it.idleTimer().save(),
        it.outcome,
        it.transition.save(),
        it.machine == null ? List.of() : it.hooks.stream().map(Hooks::save).toList(),
        it.onHost,
        it.capturing,
        it.stalled,
        it.arranged,
        it.forksCopying,
        it.diskMib,
        it.spawnMillis,
        it.ip,
        it.placement == null ? null : it.placement.save(),
        it.labels,
        it.egress,
        it.sshKeys,
        it.ingressEnabled,
        it.backgroundGaps,
        it.quietUntil,
        it.machineSeed,
        it.machine == null ? null : it.machine.save(mode),
        it.machine != null || it.commandLog == null ? null : it.commandLog.save(),
        it.lastFiles != null,
        it.lastFiles().flatMap(LastFiles::save).orElse(null),
        it.ageInHistory);
  }

  public Stream<SavedFiles> files() {
    return Stream.concat(Stream.ofNullable(machine), Stream.ofNullable(lastFiles));
  }

  /**
   * Returns the record, without the machine, the place and the timers that {@link Lifecycle} gives.
   */
  Sandbox toRecord(Account account, WorldContext context, boolean isListed) {
    var it = new Sandbox(id, account, origin, status, context.scheduler(), 0, context);
    it.milestones().restore(milestones);
    it.idleTimer().restore(idleTimer);
    it.outcome = outcome;
    it.onHost = onHost;
    it.capturing = capturing;
    it.stalled = stalled;
    it.arranged = arranged;
    it.forksCopying = forksCopying;
    it.diskMib = diskMib;
    it.spawnMillis = spawnMillis;
    it.ip = ip;
    it.labels = Map.copyOf(labels);
    it.egress = egress;
    it.sshKeys = sshKeys;
    it.ingressEnabled = ingressEnabled;
    it.backgroundGaps = backgroundGaps;
    it.quietUntil = quietUntil;
    it.machineSeed = machineSeed;
    it.ageInHistory = ageInHistory;
    if (isListed) {
      it.count();
    }
    it.meter().restore(meter);
    if (commandLog != null) {
      it.commandLog = new CommandLog();
      it.commandLog.countIn(context.history());
      it.commandLog.restore(commandLog);
    }
    if (hadLastFiles) {
      it.lastFiles = context.backend().restorer().lastFiles(lastFiles, it::noteLastFilesLost);
    }
    return it;
  }
}
