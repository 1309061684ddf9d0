/** The {@code diff} and {@code cmp} commands. */
@NullMarked
package dev.createosemu.internal.simulated.commands.text.diff;

import org.jspecify.annotations.NullMarked;
