/** The {@code sort} command: its keys and its orderings. */
@NullMarked
package dev.createosemu.internal.simulated.commands.text.sort;

import org.jspecify.annotations.NullMarked;
