/** Turns words into fields: parameters, arithmetic, braces, tildes, splitting and globs. */
@NullMarked
package dev.createosemu.internal.simulated.shell.expand;

import org.jspecify.annotations.NullMarked;
