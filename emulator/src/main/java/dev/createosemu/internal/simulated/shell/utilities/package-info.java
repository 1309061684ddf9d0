/** The commands that are both built-ins and programs: echo, printf, test and kill. */
@NullMarked
package dev.createosemu.internal.simulated.shell.utilities;

import org.jspecify.annotations.NullMarked;
