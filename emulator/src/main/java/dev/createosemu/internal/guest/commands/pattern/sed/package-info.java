/** GNU sed: a parser that turns a script into a flat list of instructions, and their executor. */
@NullMarked
package dev.createosemu.internal.guest.commands.pattern.sed;

import org.jspecify.annotations.NullMarked;
