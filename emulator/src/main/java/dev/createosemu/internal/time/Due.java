package dev.createosemu.internal.time;

/**
 * When a saved timer rings.
 *
 * @param order its place among the timers of the same instant
 */
public record Due(long micros, long order) {}
