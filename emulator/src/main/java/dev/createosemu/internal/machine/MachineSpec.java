package dev.createosemu.internal.machine;

import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.Meter;

/**
 * A machine's hardware.
 *
 * @param image the stock image at the bottom of its root disk
 * @param runs false for one that only holds a snapshot, to be copied but never resumed
 */
public record MachineSpec(
    StockImage image,
    String hostname,
    int cpus,
    Allocation allocation,
    long diskBytes,
    Meter meter,
    long seed,
    boolean runs) {}
