package dev.createosemu.internal.platform.sandbox;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a caller asks for, unchecked. An absent value is empty or 0 unless it can be null. */
public record CreateRequest(
    String shape,
    @Nullable String rootfs,
    @Nullable String snapshotId,
    String name,
    long diskMib,
    Map<String, String> labels,
    Map<String, String> envs,
    List<String> egress,
    List<String> sshKeys,
    List<String> networks,
    List<DiskMount> disks,
    boolean ingressEnabled,
    @Nullable Long autoPauseSeconds,
    @Nullable Long timeoutMinutes,
    boolean sigtermBeforeExpiry,
    String region,
    long bandwidthQuotaBytes) {

  CreateRequest of(String newRootfs, String newShape, long newDiskMib) {
    return new CreateRequest(
        newShape,
        newRootfs,
        snapshotId,
        name,
        newDiskMib,
        labels,
        envs,
        egress,
        sshKeys,
        networks,
        disks,
        ingressEnabled,
        autoPauseSeconds,
        timeoutMinutes,
        sigtermBeforeExpiry,
        region,
        bandwidthQuotaBytes);
  }

  /** A disk to attach, as it was asked for. */
  public record DiskMount(String disk, String mountPath, String subPath) {}
}
