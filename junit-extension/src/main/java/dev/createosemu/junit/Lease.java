package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * How a test comes by its emulator.
 *
 * @param owner the test or class that starts it once and closes it, or null if it outlives them
 */
record Lease(@Nullable ExtensionContext owner, Supplier<Emulator> source) {}
