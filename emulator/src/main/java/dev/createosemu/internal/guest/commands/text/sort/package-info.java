/** The {@code sort} command: its keys and its orderings. */
@NullMarked
package dev.createosemu.internal.guest.commands.text.sort;

import org.jspecify.annotations.NullMarked;
