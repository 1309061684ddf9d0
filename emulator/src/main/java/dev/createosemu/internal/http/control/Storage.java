package dev.createosemu.internal.http.control;

import org.jspecify.annotations.Nullable;

/**
 * What an emulator finds at its start, if its state outlasts it.
 *
 * @param id names the state for as long as it exists
 * @param stored null if it is new
 */
public record Storage(String id, @Nullable StoredWorlds stored) {}
