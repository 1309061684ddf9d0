package dev.createosemu.internal.resources;

/** What a shape allows: a CPU quota in cores, and memory. */
public record Allocation(double cpuCores, long memoryBytes) {}
