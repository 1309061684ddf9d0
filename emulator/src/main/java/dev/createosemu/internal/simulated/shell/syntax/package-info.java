/** The shell's language: its two dialects, its syntax tree, and the parser and printer for it. */
@NullMarked
package dev.createosemu.internal.simulated.shell.syntax;

import org.jspecify.annotations.NullMarked;
