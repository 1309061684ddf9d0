package dev.createosemu;

import java.time.Instant;

/**
 * A world that was saved.
 *
 * @param name what it was saved as
 * @param at the time on its clock
 * @param liveSandboxes how many of its sandboxes had not ended
 */
public record SaveState(String name, Instant at, long liveSandboxes) {}
