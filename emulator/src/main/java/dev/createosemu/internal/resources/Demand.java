package dev.createosemu.internal.resources;

/**
 * What a sandbox asked for over a stretch of time.
 *
 * @param pinned whether the CPU and memory figures are the whole of it, with no idle baseline
 */
record Demand(
    double cpuCores, long memoryBytes, boolean pinned, long storageBytes, long storageLimitBytes) {}
