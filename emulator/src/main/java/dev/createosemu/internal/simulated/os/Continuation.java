package dev.createosemu.internal.simulated.os;

/**
 * What a process does next in a fork or a save of its sandbox. Each is a record of plain values,
 * and its name is part of the stored format.
 */
public interface Continuation extends Program {}
