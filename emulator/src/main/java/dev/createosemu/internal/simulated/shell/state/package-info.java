/** What a shell remembers between commands, and a subshell gets a copy of. */
@NullMarked
package dev.createosemu.internal.simulated.shell.state;

import org.jspecify.annotations.NullMarked;
