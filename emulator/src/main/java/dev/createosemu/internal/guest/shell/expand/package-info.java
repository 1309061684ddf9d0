/** Turns words into fields: parameters, arithmetic, braces, tildes, splitting and globs. */
@NullMarked
package dev.createosemu.internal.guest.shell.expand;

import org.jspecify.annotations.NullMarked;
