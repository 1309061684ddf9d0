package dev.createosemu;

/**
 * What a world has dropped of its past, to stay within {@link Budget#HISTORY_BYTES} and the other
 * bounds.
 *
 * @param sandboxes ended sandboxes that are no longer known, though account metrics still count
 *     them
 * @param createdSandboxes those of them that a request had created or forked
 * @param lastFiles ended sandboxes whose files gave way to newer ones
 * @param commands entries of sandboxes' command logs
 * @param processOutputBytes output of managed processes that the service would still have had
 * @param desktopInputs entries of the logs of desktop input
 * @param statusChanges entries of sandboxes' histories
 * @param usagePoints changes of a sandbox's load or traffic, without which its past figures are
 *     coarser
 */
public record DroppedHistory(
    long sandboxes,
    long createdSandboxes,
    long lastFiles,
    long commands,
    long processOutputBytes,
    long desktopInputs,
    long statusChanges,
    long usagePoints) {}
