package dev.createosemu.junit;

import dev.createosemu.Emulator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * How a test comes by its emulator.
 *
 * @param owner the test or class that acquires it once, and releases it when it ends
 */
record Lease(ExtensionContext owner, Supplier<Emulator> acquire, Consumer<Emulator> release) {
  static Lease ofItsOwn(ExtensionContext owner, Supplier<Emulator> start) {
    return new Lease(owner, start, Emulator::close);
  }
}
