/** The {@code diff} and {@code cmp} commands. */
@NullMarked
package dev.createosemu.internal.guest.commands.text.diff;

import org.jspecify.annotations.NullMarked;
