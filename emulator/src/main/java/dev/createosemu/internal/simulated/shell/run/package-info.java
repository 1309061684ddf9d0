/** The interpreter: control flow, redirections, child processes, jobs and traps. */
@NullMarked
package dev.createosemu.internal.simulated.shell.run;

import org.jspecify.annotations.NullMarked;
