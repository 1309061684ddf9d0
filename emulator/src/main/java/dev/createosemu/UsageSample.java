package dev.createosemu;

import java.time.Instant;

/**
 * What a sandbox used at one point of its time series. Rates are averages since the point before.
 */
public record UsageSample(
    Instant at,
    double cpuCores,
    long memoryBytes,
    double egressBytesPerSecond,
    double ingressBytesPerSecond) {}
