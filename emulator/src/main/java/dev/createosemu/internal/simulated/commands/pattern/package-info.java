/** Commands built on patterns or on a small language of their own: grep, sed and awk. */
@NullMarked
package dev.createosemu.internal.simulated.commands.pattern;

import org.jspecify.annotations.NullMarked;
