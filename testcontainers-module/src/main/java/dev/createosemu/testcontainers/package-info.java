/** The emulator as a Testcontainers module. */
@NullMarked
package dev.createosemu.testcontainers;

import org.jspecify.annotations.NullMarked;
