/** The {@code find} command and its language of expressions. */
@NullMarked
package dev.createosemu.internal.guest.commands.file.find;

import org.jspecify.annotations.NullMarked;
