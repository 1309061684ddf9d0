/** Commands about processes, users, time and the machine. */
@NullMarked
package dev.createosemu.internal.simulated.commands.system;

import org.jspecify.annotations.NullMarked;
