/** ripgrep, as its version 14.1 behaves. It selects lines with grep's code. */
@NullMarked
package dev.createosemu.internal.simulated.commands.pattern.rg;

import org.jspecify.annotations.NullMarked;
