/** Commands that read, cut, count, compare and encode text. */
@NullMarked
package dev.createosemu.internal.simulated.commands.text;

import org.jspecify.annotations.NullMarked;
