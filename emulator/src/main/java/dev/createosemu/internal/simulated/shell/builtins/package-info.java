/** The commands that run in the shell itself. */
@NullMarked
package dev.createosemu.internal.simulated.shell.builtins;

import org.jspecify.annotations.NullMarked;
