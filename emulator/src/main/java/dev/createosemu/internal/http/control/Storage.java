package dev.createosemu.internal.http.control;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an emulator finds at its start, if its state outlasts it.
 *
 * @param id names the state for as long as it exists
 * @param stored null if it is new
 * @param notices hears what the user should know of it
 */
public record Storage(String id, @Nullable StoredWorlds stored, Consumer<String> notices) {}
