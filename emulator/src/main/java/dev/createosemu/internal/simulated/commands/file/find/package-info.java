/** The {@code find} command and its language of expressions. */
@NullMarked
package dev.createosemu.internal.simulated.commands.file.find;

import org.jspecify.annotations.NullMarked;
