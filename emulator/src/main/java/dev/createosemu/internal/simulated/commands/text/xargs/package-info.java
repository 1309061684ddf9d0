/** The {@code xargs} command: how it reads items, and how it runs commands with them. */
@NullMarked
package dev.createosemu.internal.simulated.commands.text.xargs;

import org.jspecify.annotations.NullMarked;
