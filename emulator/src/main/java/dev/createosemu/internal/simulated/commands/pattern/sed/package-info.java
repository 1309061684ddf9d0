/** GNU sed: a parser that turns a script into a flat list of instructions, and their executor. */
@NullMarked
package dev.createosemu.internal.simulated.commands.pattern.sed;

import org.jspecify.annotations.NullMarked;
