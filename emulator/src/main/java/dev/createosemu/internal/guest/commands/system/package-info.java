/** Commands about processes, users, time and the machine. */
@NullMarked
package dev.createosemu.internal.guest.commands.system;

import org.jspecify.annotations.NullMarked;
