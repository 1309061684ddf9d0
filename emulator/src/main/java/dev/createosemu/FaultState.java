package dev.createosemu;

/**
 * An injected fault, and how it has fared.
 *
 * @param description for people to read; its form may change
 * @param strikes how many requests or operations it has struck
 * @param active whether it can still strike
 */
public record FaultState(String description, long strikes, boolean active) {}
