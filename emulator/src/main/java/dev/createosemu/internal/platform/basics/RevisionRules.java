package dev.createosemu.internal.platform.basics;

import dev.createosemu.Revision;
import java.time.Duration;

/**
 * Every point on which the revisions differ.
 *
 * @param idPrefix how sandbox ids start, unless a setting says otherwise
 * @param envelopeFollowsStatus every 4xx is a fail and every 5xx an error, with no plain text
 * @param capRefusal how a reached account cap is refused
 * @param rootfsRequired whether create refuses a missing rootfs rather than use the default
 * @param listsShapeChoices whether an unknown shape's refusal lists the known ones
 * @param whoamiCovers how many of an account's newest sandboxes its stats count
 * @param joinsLastFrames whether a stream's error and exit code share a frame
 * @param limitIncludesOverhead whether the reported memory limit includes the hypervisor's share
 * @param countsBandwidthAtEnd whether account metrics count traffic only once a sandbox has ended
 * @param daysStartAtMidnight whether daily buckets start at midnight rather than on any hour
 * @param runningMeansExisted whether a bucket's {@code running} counts all that existed in it
 */
public record RevisionRules(
    String idPrefix,
    boolean envelopeFollowsStatus,
    Refusal.Kind capRefusal,
    String notReadyReason,
    boolean servesHosts,
    boolean servesResize,
    boolean hasNodeImage,
    String defaultRootfs,
    boolean rootfsRequired,
    boolean listsShapeChoices,
    long startingQuotaBytes,
    int whoamiCovers,
    boolean joinsLastFrames,
    String kernelRelease,
    boolean limitIncludesOverhead,
    Duration scraperPeriod,
    boolean countsBandwidthAtEnd,
    boolean daysStartAtMidnight,
    boolean runningMeansExisted) {

  public Refusal notReady() {
    return Refusal.Kind.UNAVAILABLE
        .about("reason", notReadyReason)
        .with("ready", false)
        .in(Refusal.Form.FAIL);
  }

  public static RevisionRules of(Revision revision) {
    boolean june = revision == Revision.V2026_06;
    boolean november = !june;
    return new RevisionRules(
        /* idPrefix= */ june ? "sb_" : "sb-",
        /* envelopeFollowsStatus= */ june,
        /* capRefusal= */ june ? Refusal.Kind.PAYMENT_REQUIRED : Refusal.Kind.TOO_MANY,
        /* notReadyReason= */ june ? "database unreachable" : "scheduler unreachable",
        /* servesHosts= */ june,
        /* servesResize= */ june,
        /* hasNodeImage= */ june,
        /* defaultRootfs= */ june ? "devbox:1" : "alpine:3.20",
        /* rootfsRequired= */ november,
        /* listsShapeChoices= */ november,
        /* startingQuotaBytes= */ june ? 5L << 30 : 50L << 30,
        /* whoamiCovers= */ june ? Integer.MAX_VALUE : 500,
        /* joinsLastFrames= */ november,
        /* kernelRelease= */ june ? "6.12.95" : "7.3.1",
        /* limitIncludesOverhead= */ november,
        /* scraperPeriod= */ Duration.ofSeconds(june ? 15 : 10),
        /* countsBandwidthAtEnd= */ november,
        /* daysStartAtMidnight= */ june,
        /* runningMeansExisted= */ november);
  }
}
