/** Regular expressions as GNU's tools read them, matched within a process's budgets. */
@NullMarked
package dev.createosemu.internal.simulated.commands.regex;

import org.jspecify.annotations.NullMarked;
