package dev.createosemu.internal.resources;

import java.time.Instant;

/** One point of a sandbox's time series. Rates are averages since the point before. */
public record Sample(
    Instant time,
    double cpuCores,
    long memoryBytes,
    double ingressBytesPerSecond,
    double egressBytesPerSecond,
    long storageBytes,
    long storageLimitBytes) {}
