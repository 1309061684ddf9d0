/** The emulator as a JUnit Jupiter extension. */
@NullMarked
package dev.createosemu.junit;

import org.jspecify.annotations.NullMarked;
