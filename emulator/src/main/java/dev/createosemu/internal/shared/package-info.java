/** All of the emulator's internals that the JUnit and Testcontainers modules may use. */
@NullMarked
package dev.createosemu.internal.shared;

import org.jspecify.annotations.NullMarked;
